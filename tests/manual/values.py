"""The parameters that the tariff's text does not settle."""

from mitigation.rules.parameters import Basis
from mitigation.tariff.catalogue import PARAMETERS
from tests.manual.markdown import table

MEANING = {
    Basis.PROVISIONAL: "These come from tariff text that the project does not hold. They may flag conduct, but\n"
    "back no default bid or sanction until an administrator confirms them.",
    Basis.PROCEDURE: "The tariff leaves these to the ISO. They work as they are.",
}


def blocks():
    for basis, meaning in MEANING.items():
        chosen = [each for each in PARAMETERS.values() if each.basis is basis]
        yield f"### {basis.label}"
        yield meaning
        yield table(
            ["Parameter", "First value", "Section"],
            [[each.title, each.worded(each.declared.default), each.section] for each in chosen],
        )
