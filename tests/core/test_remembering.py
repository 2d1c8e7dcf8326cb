from mitigation.core.remembering import MOST_RESULTS, remembered


def test_a_result_is_kept_for_the_same_content_on_the_same_day(clock):
    draw = remembered(lambda rows: object())
    clock("2026-03-10 10:00")
    rows = [{"price": 1}]
    first = draw(rows)
    assert draw([{"price": 1}]) is first
    rows[0]["price"] = 2
    second = draw(rows)
    assert second is not first
    clock("2026-03-11 00:01")
    third = draw(rows)
    assert third is not second
    for number in range(MOST_RESULTS):
        draw(number)
    assert draw(rows) is not third
