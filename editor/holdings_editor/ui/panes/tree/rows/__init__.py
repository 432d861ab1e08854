"""Which rows a record has, the Qt model over them, and what it means to move one. Of the tree it uses only `node`."""
