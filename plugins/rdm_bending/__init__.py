"""Strength of materials: bending."""
