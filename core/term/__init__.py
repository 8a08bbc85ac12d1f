"""A term: its files as polars frames, and the typed records that they hold."""
