"""One user at work on one term: their draft, undo, scenarios and corrections."""
