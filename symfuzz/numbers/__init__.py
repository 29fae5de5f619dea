"""Fuzzy numbers, their arithmetics, rankings, characteristics and membership functions."""
