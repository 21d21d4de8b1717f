"""The `grader` command: one short module per subcommand."""
