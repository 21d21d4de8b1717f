"""Strength of materials: joints."""
