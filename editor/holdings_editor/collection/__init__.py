"""Work on a whole collection: its table, its item lists, and one library against another."""
