"""Strength of materials: sections."""
