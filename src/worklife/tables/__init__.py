"""Files to validated tables: CSV, Excel and XTbML, as people really save them."""
