"""Downloading what a comune lacks."""
