"""The review app: pages on this computer alone, where a teacher settles what the program could not."""
