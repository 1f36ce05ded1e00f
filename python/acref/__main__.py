"""`python -m acref` runs the program, for when pip's folder of commands is not on PATH."""

import os
import sys

from acref import _program

if __name__ == "__main__":
    os.execv(_program.path(), ["acref", *sys.argv[1:]])
