"""Moodle XML in and out, and the re-marking of a quiz from its Responses download."""
