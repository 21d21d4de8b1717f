"""Autograder and exercise bank for strength of materials."""
