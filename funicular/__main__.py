"""`python -m funicular` is the same as `funicular`."""

if __name__ == "__main__":
    from funicular.cli import main

    main(prog_name="funicular")
