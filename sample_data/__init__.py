"""Sample terms, shipped with the program."""
