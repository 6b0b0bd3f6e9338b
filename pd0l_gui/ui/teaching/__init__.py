"""Playing step by step, presenting, and the lessons."""
