"""Maximum-entropy models that let the neighbours of a French word decide its sense (1994 paper, section 4.3)."""
