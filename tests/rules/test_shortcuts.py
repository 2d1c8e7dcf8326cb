import polars as pl

from mitigation.rules.shortcuts import once_when_empty


def test_only_an_empty_result_is_remembered_and_only_for_its_columns():
    calls = []
    rule = once_when_empty(lambda rows: calls.append(rows.columns) or rows)
    one, other = pl.DataFrame({"a": [1]}), pl.DataFrame({"b": [1]})
    given = [one.clear(), one.clear(), other.clear(), one, one]
    assert all(rule(rows).equals(rows) for rows in given)
    assert calls == [["a"], ["b"], ["a"], ["a"]]
