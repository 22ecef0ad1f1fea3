"""Conversions of the data sets to the forms that the peers read."""
