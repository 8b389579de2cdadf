"""What each PDF shows, and setting it with WeasyPrint."""
