"""Strength of materials: torsion."""
