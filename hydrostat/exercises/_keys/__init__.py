"""One module a lesson. Each has ``ANSWERS``, the key to its exercises."""
