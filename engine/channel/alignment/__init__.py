"""Which word came from which: Models 1 to 5 (1994 paper, 4.2), an HMM, and the aligner built on them.

The papers generate French from English. We train both ways, so the models refer to the *generated* sentence
(f, positions j, length m) and the *given* one (e, positions i, length l).
"""
