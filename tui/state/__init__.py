"""What the app knows about the open term. There is no widget here."""
