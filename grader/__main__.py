"""`python -m grader`, for a Windows whose PATH lacks the `grader` command."""

from grader.cli.main import main

main(prog_name="grader")
