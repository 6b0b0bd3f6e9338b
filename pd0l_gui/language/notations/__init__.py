"""Other tools' notations for morphisms, in and out."""
