"""Strength of materials: bench."""
