"""Repairing a near match: the translator's own English, changed only where the French differs.

The two French sentences are compared (`differences`). The links lead from each difference to the English that it
affects (`repair`), and the search supplies the new words, which are inflected and capitalised like the old
(`rewording`, `negation`). The edits are then made by the code that edits hints.
"""
