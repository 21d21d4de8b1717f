"""Starts the `grader` command; also `python -m grader`, for a Windows whose PATH lacks it."""

import gc
import os

_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def run() -> None:
    # Imports and results are many small objects that stay alive: searching them for garbage is waste.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # Pydantic would otherwise read every installed package's metadata, to find plugins of its own.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    from grader.cli.main import main

    try:
        main(prog_name="grader")
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
