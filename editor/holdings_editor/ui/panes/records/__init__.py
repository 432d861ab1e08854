"""The list of a file's records. It reads only the rows on screen, so a file's size costs it nothing."""
