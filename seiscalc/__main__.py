"""`python -m seiscalc`, for a system on which the command is not on the path."""

from seiscalc._cli import main

if __name__ == "__main__":
    main()
