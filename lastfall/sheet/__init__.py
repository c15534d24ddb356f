"""From a sheet file to a folder of sheets, solutions and the key."""
