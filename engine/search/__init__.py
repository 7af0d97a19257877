"""The stack decoder: its options, its features, and reading the lattice that it leaves."""
