"""Runs scaling studies, and turns their accounts into tables and plots."""
