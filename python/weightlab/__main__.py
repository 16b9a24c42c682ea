"""The `weightlab` command."""

import os
import sys
import sysconfig

from . import _native


def main() -> int:
    # `python -m weightlab` has no program of its own that a cluster's tasks could start.
    is_module = sys.argv[0].endswith("__main__.py")
    program = os.path.join(sysconfig.get_path("scripts"), "weightlab") if is_module else os.path.abspath(sys.argv[0])
    return _native.main(program, ["weightlab", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
