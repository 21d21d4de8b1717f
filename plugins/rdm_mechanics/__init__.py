"""Strength of materials: mechanics."""
