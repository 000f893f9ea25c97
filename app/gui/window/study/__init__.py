"""A study's tab: its jobs, cases, runs and stored results."""
