"""Words, rules, systems, and the generation of lines."""
