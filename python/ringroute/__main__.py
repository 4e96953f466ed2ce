"""The `ringroute` command."""

import signal
import sys

from . import _core


def main() -> int:
    """Runs the command line, and returns its exit code."""
    # Python would only note a Ctrl-C, and act on it once the command has ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.main(["ringroute", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
