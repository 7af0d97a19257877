"""Other sources of drafts, behind one protocol: neural models on this computer, and engines reached over HTTP."""
