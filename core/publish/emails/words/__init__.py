"""What the drafts say: the values and ready sentences that templates are given, each plain text of one line."""
