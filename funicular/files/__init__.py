"""Problems and attempts from TOML, JSON and tables, as people really save them.

What only some files need (tables, workbooks, the search for a key's line) is imported when it is needed.
"""

from funicular.files.attempts import read_attempt, read_class
from funicular.files.decoding import read_text
from funicular.files.json_schema import schema
from funicular.files.problems import from_dict, parse, placed, read
from funicular.files.writing import dumps

__all__ = ["dumps", "from_dict", "parse", "placed", "read", "read_attempt", "read_class", "read_text", "schema"]
