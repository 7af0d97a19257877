"""A regular package, because spylls installs one of the same name that would otherwise hide this one."""
