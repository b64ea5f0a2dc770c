"""What leaves the warehouse: the bundle, the viewer and files for other tools."""
