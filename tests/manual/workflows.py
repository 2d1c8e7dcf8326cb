"""Each workflow as a Mermaid state diagram, and a table of the steps that the diagram leaves out."""

import textwrap
from collections import defaultdict
from dataclasses import dataclass

from mitigation.accounts.roles import ISO, MMU, PARTIES, SUPERVISORS
from mitigation.cases import states, transitions
from mitigation.cases.workflow import SYSTEM, WORKFLOWS
from tests.manual.markdown import table

WHO = {
    ISO: "ISO",
    SUPERVISORS: "supervisor",
    MMU: "MMU",
    PARTIES: "party",
    ISO | PARTIES: "ISO or party",
    SYSTEM: "automatic",
}
REVIEW, ANY_OPEN = "Analysis and review", "Any open state"
REVIEW_ROWS = transitions.decision_rows(
    transitions.drafting(None, None, "", ""), transitions.approval(None, [], "")
)
# The page's introduction describes these once.
EVERYWHERE = {row.step.name for row in [*transitions.casework_rows([], []), *transitions.DATA_ROWS]}
FROM_RECORD = "FromRecord"
MOST_STARTS = 2
MOST_STEPS_ON_AN_ARROW = 2
LINE_WIDTH = 20


@dataclass(frozen=True)
class Move:
    """A step, between the boxes of a diagram. States that have the same label share a box."""

    label: str
    who: str
    sources: tuple[str, ...]
    target: str | None

    def lines(self, mark):
        # Mermaid reads a colon as syntax.
        return [*textwrap.wrap(self.label.replace(":", ",") + mark, LINE_WIDTH), f"({self.who})"]


def blocks():
    yield "## Analysis and review"
    yield from _drawn(REVIEW_ROWS, [*states.OPEN, states.DECIDED], [states.ANALYSIS], folded=())
    for workflow in sorted(WORKFLOWS.values(), key=lambda each: each.label):
        yield f"## {workflow.label} ({workflow.number_prefix})"
        rows = [row for row in workflow.transitions if row.step.name not in EVERYWHERE]
        review = {_outline(row) for row in REVIEW_ROWS if row.target in states.OPEN}
        folded = states.OPEN if review <= set(map(_outline, rows)) else ()
        own = [row for row in rows if not (folded and _outline(row) in review)]
        yield from _drawn(own, list(workflow.states.values()), workflow.starts, folded)


def _outline(row):
    return row.step.label, row.step.roles, tuple(row.sources), row.target


def _drawn(rows, all_states, starts, folded):
    def box(state):
        return REVIEW if state in folded else state.label

    # A step that every open state has lists them in the order in which a case passes through them.
    still_open = {state for state in all_states if not state.is_closed}
    in_order = next((row.sources for row in rows if set(row.sources) == still_open), [])
    boxes = list(dict.fromkeys(map(box, [*in_order, *all_states])))
    closed = {box(state) for state in all_states if state.is_closed}
    sources = defaultdict(set)
    # An automatic step that leaves the case where it is only keeps dates and linked cases in step.
    for row in (row for row in rows if row.step.roles or row.target):
        sources[row.step.label, WHO[row.step.roles], row.target and box(row.target)] |= set(
            map(box, row.sources)
        )
    moves = [
        Move(label, who, tuple(each for each in boxes if each in among), target)
        for (label, who, target), among in sources.items()
    ]
    diagram = Diagram(boxes, closed, list(dict.fromkeys(map(box, starts))))
    left_out = diagram.draw(moves)
    yield diagram.text()
    if left_out:
        yield _table(left_out, diagram)


class Diagram:
    def __init__(self, boxes, closed, starts):
        self.boxes, self.closed, self.starts = boxes, closed, starts
        self.open = [box for box in boxes if box not in closed]
        # Where no step names the next state, a workflow lists its states as starts. They are drawn as one.
        self.from_record = starts if len(starts) > MOST_STARTS else []
        self.arrows = {}

    def draw(self, moves):
        """Gives the moves that their arrows do not tell in full."""
        arrows = defaultdict(list)
        for move in (move for move in moves if move.target):
            arrows[self._tail(move), move.target].append(move)
        told = []
        for (tail, head), on_arrow in arrows.items():
            whole = [move for move in on_arrow if tail == self.named(move.sources)]
            shown = on_arrow if len(on_arrow) <= MOST_STEPS_ON_AN_ARROW else (whole or on_arrow)[:1]
            lines = [line for move in shown for line in move.lines(mark="" if move in whole else "*")]
            self.arrows[tail, head] = lines if shown == on_arrow else [*lines, "and others*"]
            told += [move for move in shown if move in whole]
        return [move for move in moves if move not in told]

    def named(self, boxes):
        if len(self.open) > 2 and set(self.open) <= set(boxes):
            return "; ".join([ANY_OPEN, *(box for box in boxes if box in self.closed)])
        return "; ".join(boxes)

    def text(self):
        tails = [tail for tail, _ in self.arrows]
        labels = {self._id(box): box for box in [*self.boxes, *tails]}
        if self.from_record:
            labels[FROM_RECORD] = "<br>".join(["<b>Whichever the record shows</b>", *self.from_record])
        lines = [f'state "{label}" as {name}' for name, label in labels.items()]
        lines += [f"[*] --> {name}" for name in dict.fromkeys(map(self._id, self.starts))]
        for (tail, head), words in self.arrows.items():
            lines.append(f"{self._id(tail)} --> {self._id(head)}: {'<br>'.join(words)}")
        if closed := [name for name, label in labels.items() if label in self.closed]:
            lines += ["classDef closed stroke-width:4px", f"class {','.join(closed)} closed"]
        return "\n".join(["```mermaid", "stateDiagram-v2", *(f"    {line}" for line in lines), "```"])

    def _tail(self, move):
        """One arrow for each step keeps a diagram legible: the one from the nearest earlier state."""
        if self.named(move.sources) == ANY_OPEN:
            return ANY_OPEN if move.target in self.closed else self.open[-1]
        others = [box for box in move.sources if box != move.target] or move.sources
        earlier = [box for box in others if self.boxes.index(box) < self.boxes.index(move.target)]
        return ([box for box in earlier if box not in self.closed] or others)[-1]

    def _id(self, box):
        if set(self.open if box == ANY_OPEN else [box]) <= set(self.from_record):
            return FROM_RECORD
        return "".join(filter(str.isalpha, box.title()))


def _table(moves, diagram):
    steps = defaultdict(list)
    for move in moves:
        steps[move.who, diagram.named(move.sources), move.target or ""].append(move.label)
    return table(
        ["Step", "Who", "From", "To"],
        [["; ".join(labels), who[0].upper() + who[1:], *rest] for (who, *rest), labels in steps.items()],
    )
