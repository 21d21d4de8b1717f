"""Reads the files that indicators, loggers and test machines write, and averages their plateaus."""
