import pytest
from drf_spectacular.generators import SchemaGenerator

from mitigation.cases.workflow import WORKFLOWS


@pytest.fixture
def schema(client_for, analyst):
    return client_for(analyst).get("/api/schema/?format=json").json()


def test_each_body_says_what_it_takes(schema):
    bodies = {
        path: content["schema"]
        for path, operations in schema["paths"].items()
        for operation in operations.values()
        for content in operation.get("requestBody", {}).get("content", {}).values()
    }
    telling = ("properties", "patternProperties", "$ref", "anyOf")
    assert [path for path, body in bodies.items() if not any(map(body.get, telling))] == []
    assert bodies["/api/v1/capacity-supply/"]["properties"]["capacity_zone"]["enum"]

    named = schema["components"]["schemas"]
    steps = {name for each in WORKFLOWS.values() for name, step in each.steps.items() if step.form}
    assert {name.split(".")[1] for name in named if name.startswith("Step.")} == steps
    assert named["Step.ask-for-data"]["properties"]["wanted_by"]["format"] == "date"
    # A form takes MW, so a field that was named for kW would be misread a thousandfold.
    fields = [name for each in [*bodies.values(), *named.values()] for name in each.get("properties", {})]
    assert [name for name in fields if name.endswith(("kw", "kwh"))] == []


def test_the_same_thing_has_the_same_name_everywhere(schema):
    operations = [operation for operations in schema["paths"].values() for operation in operations.values()]
    filters = {each["name"] for operation in operations for each in operation.get("parameters", [])}
    assert filters >= {"q", "first_day", "last_day"}
    assert filters & {"search", "first", "last", "since", "until", "market_party"} == set()

    records = {name: each.get("properties", {}) for name, each in schema["components"]["schemas"].items()}
    parties = {name: fields["party"]["type"] for name, fields in records.items() if "party" in fields}
    assert len(parties) > 20
    assert [name for name, kind in parties.items() if "integer" not in kind] == []


def test_the_schema_is_built_once(schema, client_for, mmu, monkeypatch):
    monkeypatch.setattr(SchemaGenerator, "get_schema", None)
    assert client_for(mmu).get("/api/schema/?format=json").json() == schema
    assert client_for(mmu).get("/api/schema/").text.startswith("openapi: 3.1")
