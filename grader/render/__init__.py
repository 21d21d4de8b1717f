"""What people see: statements, sheets, solutions and feedback, for the terminal, HTML and PDF."""
