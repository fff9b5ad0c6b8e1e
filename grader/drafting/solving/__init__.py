"""Equalities to quantities, each with its unit and, where one recomputes it, its formula."""
