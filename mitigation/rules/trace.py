from dataclasses import dataclass


@dataclass(frozen=True)
class TraceStep:
    """One line of a calculation, as a person would check it."""

    section: str
    text: str
