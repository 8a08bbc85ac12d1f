"""The main screen and its three panes."""
