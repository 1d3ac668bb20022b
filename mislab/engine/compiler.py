"""The command `python -m mislab.engine.compiler`, which compiles the engine ahead of time."""

from mislab.engine.runtime.compiling import main

if __name__ == "__main__":
    main()
