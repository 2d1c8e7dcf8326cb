class Unreadable(Exception):
    """A value, or a whole file, that cannot be read. Whoever catches it knows the file and column."""

    def __init__(self, cause: str, line: int | None = None, kinds: tuple[str, ...] = ()) -> None:
        super().__init__(cause)
        self.line = line
        self.kinds = kinds


def quoted(text: str) -> str:
    shown = "".join(character if character.isprintable() else " " for character in text[:60])
    return f"“{shown}{'…' if len(text) > 60 else ''}”"
