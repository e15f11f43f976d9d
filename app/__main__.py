"""Where the `gbip` command starts. Internal."""

import os
import signal


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # so that Ctrl+C in an import shows no traceback
    os.environ.setdefault("OMP_NUM_THREADS", "1")  # idle BLAS threads spin on the server's cores
    from . import cli

    cli.main()


if __name__ == "__main__":
    main()
