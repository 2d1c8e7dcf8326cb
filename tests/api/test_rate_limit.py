from mitigation.api.rate_limit import CallsAMinute


def test_a_program_that_polls_too_fast_holds_up_only_its_own_reads(clock, settings, program_of, analyst):
    settings.API_CALLS_A_MINUTE = 2
    CallsAMinute.cache.clear()
    program, url = program_of(analyst), "/api/v1/saved-filters/"
    *allowed, refused = (program.get(url) for _ in "123")
    assert [each.status_code for each in allowed] == [200, 200]
    assert (refused.status_code, refused.json()["code"]) == (429, "too_many_requests")
    assert refused["Retry-After"] == "60"

    assert program.delete(f"/api/v1/tokens/{program_of(analyst).token.pk}/").status_code == 204
    assert program_of(analyst).get(url).status_code == 200
    clock("2026-03-04 09:01")
    assert program.get(url).status_code == 200
