"""Following a letter, finding a mistake, and comparing two systems."""
