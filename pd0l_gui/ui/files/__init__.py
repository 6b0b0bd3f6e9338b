"""The open document and its file: saving, recent files, drops, recovery, and changes by other programs."""
