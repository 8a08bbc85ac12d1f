"""Whether a reading of an export makes a believable term, and which reading makes the best one."""
