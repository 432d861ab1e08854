"""Reading and writing CSV files and workbooks. It may use `formats` and `marc`."""
