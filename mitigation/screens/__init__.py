"""The daily screen: reference levels, conduct, impact and postings."""
