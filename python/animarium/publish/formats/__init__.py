"""Files for other tools. Each writer takes an `Export`, streams its rows and notes its gaps."""
