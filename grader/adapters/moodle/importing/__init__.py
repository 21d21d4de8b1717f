"""From Moodle XML to exercise files."""
