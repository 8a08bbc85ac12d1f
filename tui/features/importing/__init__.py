"""The screens that read other people's files: import, the review of its guesses, diff and survey."""
