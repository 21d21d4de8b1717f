"""Torsion of shafts: internal torque, stress, twist, sizing and the torsion test."""
