"""A corrigé as its questions, its points and the equalities that it states. Knows nothing of keys."""
