"""One route takes every step of every case. The OpenAPI schema shows what each step takes."""

from collections import defaultdict
from typing import Any

from mitigation.cases.workflow import WORKFLOWS
from mitigation.core.form_schema import described

ROUTE = "/api/v1/cases/{number}/steps/{name}/"
FITTED = "A case may add fields to these, such as one for each result or row. `GET` gives them all."


def type_each_step(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    """A body is named for its step. Where kinds of case differ in it, the name has a kind too."""
    kinds_by_form: dict[str, dict[Any, list[str]]] = defaultdict(lambda: defaultdict(list))
    for kind, workflow in sorted(WORKFLOWS.items()):
        for step in workflow.steps.values():
            if step.form:
                kinds_by_form[step.name][step.form].append(kind)
    bodies = {}
    for name, forms in sorted(kinds_by_form.items()):
        for form, kinds in forms.items():
            step = WORKFLOWS[kinds[0]].steps[name]
            title = f"Step.{name}" if len(forms) == 1 else f"Step.{name}.{kinds[0]}"
            about = f"{step.label}. For a case of the kind {' or '.join(f'`{kind}`' for kind in kinds)}."
            bodies[title] = described(form.base_fields) | {"title": title, "description": about}
    result["components"]["schemas"] |= bodies
    body = {
        "description": f"The schema `Step.NAME` of the step that is named. {FITTED}",
        "anyOf": [{"$ref": f"#/components/schemas/{title}"} for title in bodies],
    }
    for content in result["paths"][ROUTE]["post"]["requestBody"]["content"].values():
        content["schema"] = body
    for operation in result["paths"][ROUTE].values():
        (named,) = (each for each in operation["parameters"] if each["name"] == "name")
        named["schema"] = {"type": "string", "enum": sorted(kinds_by_form)}
    return result
