"""Grades into a table: a platform's gradebook or a teacher's class list. Start at `planning.py`."""
