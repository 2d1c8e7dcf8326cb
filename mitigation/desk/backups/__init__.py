"""One archive of the database and the stored files, which restores into either kind of database."""
