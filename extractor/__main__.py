"""Where the command starts."""

import gc


def main() -> None:
    gc.disable()  # the imports make no garbage; `cli.main` turns it on again
    from extractor import cli

    cli.main()


if __name__ == "__main__":
    main()
