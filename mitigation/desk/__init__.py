"""The installation as a whole: navigation, set-up, and the commands that serve it."""
