"""What the plug-ins for course notes share."""
