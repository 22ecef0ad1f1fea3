"""What the two commands say, and how they end."""
import sys
from collections.abc import Callable
from pathlib import Path


class Refusal(Exception):
    """Wrong usage or bad input: exit 2."""


class Failure(Exception):
    """A run failed, or runs disagree: exit 1."""


def printable(text: str) -> str:
    """With control characters escaped, as they would act on a terminal and are not allowed in SVG."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def say(text: str) -> None:
    print(f"{Path(sys.argv[0]).stem}: {printable(text)}", file=sys.stderr, flush=True)


def exit_code(main: Callable[[], None]) -> int:
    try:
        main()
    except (Refusal, Failure, OSError) as error:
        say(f"error: {error}")
        return 2 if isinstance(error, Refusal) else 1
    except KeyboardInterrupt:
        return 130
    return 0
