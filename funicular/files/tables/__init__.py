"""Tables of loads and of answers, from delimited text and workbooks."""
