"""An assignment folder: settings, roster, issued variants, submissions and results."""
