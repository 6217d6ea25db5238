"""A finished sheet as SVG, PDF, PNG or a web page. Nothing here knows any statics or makes any layout."""
