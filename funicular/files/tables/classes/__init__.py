"""Tables with a row for each student: rosters, and answers as teachers type them or platforms export them."""
