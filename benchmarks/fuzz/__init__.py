"""Feed damaged input to every reader. Each must give a value or an error in words, and quickly.

python -m benchmarks.fuzz [SECONDS for each reader] [SEED] [READER]...
"""
