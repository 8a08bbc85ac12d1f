"""The default engine: shrink and tighten the model, find it a start, and give it to CBC."""
