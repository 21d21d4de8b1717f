"""Neutral SVG drawing: a canvas that places its own labels, and plots."""
