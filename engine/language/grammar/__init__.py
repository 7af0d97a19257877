"""A probabilistic link grammar that holds the trigram model as a special case.

After Lafferty, Sleator and Temperley 1992, and the 1994 paper's section 3. Every word is linked to one earlier word,
and links do not cross. A short link joins neighbours, and the trigram model predicts the word at its end. A long
link joins a right connector to a left connector of the same name, and predicts its right word from its left one.
A word's disjunct is its pair of connectors, either of which may be absent. Reading from left to right:

    if the innermost open connector is c, on word L, and the last word V is not L,
        with probability κ(c | V) the next word R closes it, and is drawn from Pr(R | L, c);
    otherwise R is drawn from the trigram model;
    then R opens a connector, or none, by Pr(right | R, left).

No connector may be open at the end. Pr(e) is the sum over all the linkages of e.
"""
