"""What each row of an export says, once its columns are known."""
