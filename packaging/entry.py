"""Where the stand-alone program starts."""

import multiprocessing

from assistant.cli.main import main

if __name__ == "__main__":
    multiprocessing.freeze_support()  # a child process is this same program, and must not open a window
    raise SystemExit(main())
