"""Where the `funicular` command starts, and `python -m funicular`."""

import gc


def run() -> None:
    # Importing makes many objects and no garbage. Searching them for it, then and at exit, is a tenth of a short run.
    gc.set_threshold(100_000)
    from funicular.cli import main

    try:
        main(prog_name="funicular")
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
