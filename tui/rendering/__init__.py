"""Text and tables, for the app and the command line alike."""
