"""Strength of materials: combined."""
