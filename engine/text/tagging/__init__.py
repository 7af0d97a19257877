"""Parts of speech in both languages, and the treebanks that they are estimated from."""
