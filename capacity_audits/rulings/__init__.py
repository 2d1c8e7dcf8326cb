"""The questions that a Market Party may put to the ISO ahead of an audit (23.4.5.6.2.5 and .4.2.2)."""
