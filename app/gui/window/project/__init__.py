"""The open project: its tables and undo, its file, and its recovery after a crash."""
