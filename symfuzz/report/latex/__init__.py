"""Results as LaTeX: a standalone document, and the fragments it is made of."""
