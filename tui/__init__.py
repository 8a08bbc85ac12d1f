"""The terminal faces of restaff: the app and the command line."""
