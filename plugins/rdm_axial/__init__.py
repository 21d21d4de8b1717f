"""Strength of materials: axial."""
