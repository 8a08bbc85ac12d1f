"""What-ifs: an ordered list of changes, replayed over a term to give the situation to solve."""
