"""The commands. Each module offers `add_arguments(parser)` and `run(options)`."""
