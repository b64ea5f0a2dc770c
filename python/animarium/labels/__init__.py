"""The attributes, their categories and the names of countries."""
