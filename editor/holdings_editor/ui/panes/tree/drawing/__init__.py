"""The rows on screen: their cells, column widths and selection. Of the tree it uses `node` and `rows`."""
