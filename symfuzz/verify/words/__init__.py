"""The vocabulary of audit files. Each module adds the words of one subject."""

from symfuzz.verify.words import numbers, plans
from symfuzz.verify.words.registry import WORDS

__all__ = ["WORDS", "numbers", "plans"]
