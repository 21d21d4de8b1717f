"""The strain-gauge bench: lab exercises marked on real or simulated readings, and their reduction."""
