"""Results for people and programs: terminal text, JSON, LaTeX and plots."""
