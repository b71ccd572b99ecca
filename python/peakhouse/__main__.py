"""The entry point of `peakhouse` and `python -m peakhouse`. It takes charge of Ctrl-C before any slow import."""

import signal
import sys

_INTERRUPTED = 130


def main() -> None:
    """Run the command line. Libraries turn Ctrl-C into errors of their own, so the signal itself is noted."""
    signals: list[int] = []

    def interrupt(number: int, _: object) -> None:
        signals.append(number)
        # Python would print the traceback of one that lands in a finalizer.
        sys.unraisablehook = lambda _: None
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    try:
        try:
            from peakhouse import cli

            cli.main()
        finally:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
    except BaseException:
        if not signals:
            raise
        print("Interrupted.", file=sys.stderr)
        sys.exit(_INTERRUPTED)


if __name__ == "__main__":
    main()
