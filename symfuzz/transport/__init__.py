"""Transportation problems, the methods that solve them, and certificates of their optima."""
