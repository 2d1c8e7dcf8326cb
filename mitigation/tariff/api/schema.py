"""One view serves every calculator. The OpenAPI schema shows a typed route for each."""

from typing import Any

from mitigation.rules.calculators import CALCULATORS, Calculator

SHARED_ROUTE = "/api/v1/calculators/{name}/calculate/"
TEXT = {"type": "string"}


def type_each_calculator(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    shared = result["paths"].pop(SHARED_ROUTE)["post"]
    for name, calculator in CALCULATORS.items():
        result["paths"][SHARED_ROUTE.format(name=name)] = {
            "post": shared
            | {
                "operationId": f"calculate_{name.replace('-', '_')}",
                "summary": calculator.title,
                "description": calculator.summary,
                "parameters": [each for each in shared["parameters"] if each["in"] != "path"],
                "requestBody": {"required": True, "content": {"application/json": _question(calculator)}},
                "responses": {
                    "200": {
                        "description": "The result and its worked steps.",
                        "content": _answer(calculator),
                    },
                },
            }
        }
    return result


def _object(properties: dict[str, Any], *required: str) -> dict[str, Any]:
    return {"type": "object", "properties": properties, "required": list(required)}


def _question(calculator: Calculator) -> dict[str, Any]:
    described = calculator.input_type.model_json_schema()
    definitions = described.pop("$defs", {})
    fields = {"input": _inlined(described, definitions), "as_of": TEXT | {"format": "date"}}
    example = {"example": {"input": dict(calculator.example)}} if calculator.example else {}
    return {"schema": _object(fields, "input"), **example}


def _answer(calculator: Calculator) -> dict[str, Any]:
    result = _object({name: {"title": shown.title} for name, shown in calculator.results.items()})
    trace = {"type": "array", "items": _object({"section": TEXT, "text": TEXT}, "section", "text")}
    return {"application/json": {"schema": _object({"result": result, "trace": trace}, "result", "trace")}}


def _inlined(schema: Any, definitions: dict[str, Any]) -> Any:
    """Two calculators may each have a model called `Hour`, so theirs cannot be shared components."""
    if isinstance(schema, list):
        return [_inlined(item, definitions) for item in schema]
    if not isinstance(schema, dict):
        return schema
    whole = definitions[schema["$ref"].rpartition("/")[2]] | schema if "$ref" in schema else schema
    return {key: _inlined(value, definitions) for key, value in whole.items() if key != "$ref"}
