"""Where the `gbip` command starts. Internal."""

import signal


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # so that Ctrl+C in an import shows no traceback
    from . import cli

    cli.main()


if __name__ == "__main__":
    main()
