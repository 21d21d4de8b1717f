"""Tension and compression: stepped bars, bars in parallel, the tensile test and buckling."""
