"""From a registrar's export, a chair's spreadsheet or a survey to a term's records."""
