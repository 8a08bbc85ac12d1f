"""E-mails, exports, applying and the history, as the user sees them."""
