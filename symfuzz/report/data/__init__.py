"""Results as JSON values. Numbers are strings that sympy reads; rows and columns count from 1."""
