"""From files to evidence: attempts, class tables, pictures, and the corrections to them."""
