"""Workings: named steps, their slips and conventions, and their evaluation. No mechanics here."""
