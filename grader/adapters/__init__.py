"""Exchange with Moodle and other learning management systems."""
