"""Moodle, in English and French: its quizzes, its assignments and its gradebook."""
