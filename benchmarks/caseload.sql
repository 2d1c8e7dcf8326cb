-- Copies the demo's cases until there are so many. `n` counts the copies from the oldest, over ten years.
SELECT setseed(0.23);

CREATE TEMPORARY TABLE copies AS
WITH
    sizes AS (SELECT max(id) AS last_id, %(cases)s - count(*) AS wanted FROM cases_case),
    parties AS (SELECT array_agg(id ORDER BY id <> %(largest_party)s, id) AS ids FROM accounts_marketparty),
    analysts AS (SELECT array_agg(id ORDER BY id) AS ids FROM accounts_user WHERE role = 'analyst'),
    originals AS (
        SELECT kind, closed_at IS NULL AS is_open, array_agg(id ORDER BY id) AS ids FROM cases_case GROUP BY 1, 2
    ),
    drawn AS (
        SELECT n, last_id + n AS copy_id,
            (%(kinds)s::text[])[1 + floor(100 * random())] AS kind,
            -- Half of the newest tenth are open.
            n > 0.9 * wanted AND mod(n, 2) = 0 AS is_open,
            now() - interval '3650 days' * (1 - n::float / wanted) AS opened_at,
            -- The largest party has a fourteenth of all cases, and the smallest a four-hundredth.
            parties.ids[1 + floor(cardinality(parties.ids) * random() ^ 2)] AS party_id,
            analysts.ids[1 + floor(cardinality(analysts.ids) * random())] AS analyst_id
        FROM sizes, parties, analysts, generate_series(1, wanted) n
    )
SELECT drawn.*, ids[1 + floor(cardinality(ids) * random())] AS original_id
FROM drawn JOIN originals USING (kind, is_open);
ANALYZE copies;

INSERT INTO cases_case
    (id, number, kind, party_id, title, state, waiting_on, assignee_id, opened_at, closed_at, outcome)
SELECT copy_id, split_part(number, '-', 1) || to_char(c.opened_at, '-YYYY-') || 10000 + n, c.kind, c.party_id,
    title, state, waiting_on, CASE WHEN NOT is_open OR random() < 0.9 THEN analyst_id END, c.opened_at,
    CASE WHEN NOT is_open THEN c.opened_at + interval '40 days' END, outcome
FROM copies c JOIN cases_case ON id = original_id ORDER BY n;
SELECT setval(pg_get_serial_sequence('cases_case', 'id'), max(id)) FROM cases_case;

-- The demo's entries in turn, with the entries of a hundred cases mixed as they are in service.
-- One in ten quotes a number that no other does, and one in 5,000 a rare word.
INSERT INTO cases_event (case_id, at, actor_id, step, summary, body, audience, is_data, submission, position, digest)
SELECT 1 + mod(g / %(events_a_case)s + %(cases)s - 5 * mod(g, %(events_a_case)s), %(cases)s),
    now() - interval '3650 days' * (1 - g::float / (%(cases)s * %(events_a_case)s)),
    (entry).actor_id, (entry).step, (entry).summary,
    (entry).body || CASE WHEN mod(g, 10) = 0 THEN ' Ticket ' || 1000000 + g ELSE '' END
        || CASE WHEN mod(g, 5000) = 0 THEN ' Condenser fouled.' ELSE '' END,
    (entry).audience, (entry).is_data, '', 100 + mod(g, %(events_a_case)s), (entry).digest
FROM (
    SELECT g, entries[1 + mod(g, cardinality(entries))] AS entry
    FROM (SELECT array_agg(e ORDER BY id) AS entries FROM cases_event e WHERE step <> 'ask-iso') demo,
        LATERAL generate_series(0, %(cases)s * %(events_a_case)s - 1) g
    OFFSET 0
) drawn;

-- Two clocks to a case. Of the open cases' unmet ones, one in twelve is overdue.
INSERT INTO cases_deadline (party_id, case_id, name, subject, section, owed_by, audience, starts_on, business_days,
    calendar_days, holidays_skipped, due_on, reasonable_efforts, met_at)
SELECT party_id, copy_id, name, '', '23.3.3.3.1.6', owed_by, audience, opened_at::date, 50, 0, '{}',
    CASE WHEN is_open THEN current_date - 5 + floor(60 * random())::int ELSE opened_at::date + 70 END, false,
    CASE WHEN NOT is_open OR (owed_by = 'mmu' AND random() < 0.7) THEN opened_at END
FROM copies, (VALUES ('Written decision', 'analyst', 'party'), ('MMU review', 'mmu', 'mmu'))
    AS clocks (name, owed_by, audience)
ORDER BY n;

-- As many periods again that a party let run out.
INSERT INTO cases_deadline (party_id, name, subject, section, owed_by, audience, starts_on, business_days,
    calendar_days, holidays_skipped, due_on, reasonable_efforts)
SELECT party_id, 'Request for consultation', '', '23.3.3.3.1.3', 'party', 'party', opened_at::date, 15, 0, '{}',
    opened_at::date + 21, false
FROM copies;

INSERT INTO cases_document (case_id, event_id, name, path, size, is_letter, audience)
SELECT e.case_id, e.id, d.name, d.path, d.size, d.is_letter, e.audience
FROM cases_event e
JOIN (SELECT *, row_number() OVER (ORDER BY id) - 1 AS turn, count(*) OVER () AS turns FROM cases_document) d
    ON turn = mod(e.case_id, (SELECT count(*) FROM cases_document))
WHERE position = 110 ORDER BY e.id;

INSERT INTO cases_determination (case_id, version, author_id, drafted_at, outcome, reasons, terms, statement, iso_data)
SELECT copy_id, version, analyst_id, opened_at, outcome, reasons, '{}', '[]', iso_data
FROM copies JOIN cases_determination ON case_id = original_id ORDER BY n;

INSERT INTO cases_dataitem (case_id, description, asked_by_iso, listed_at, wanted_by, expected_on, status)
SELECT copy_id, description, asked_by_iso, opened_at, wanted_by, expected_on, status
FROM copies JOIN cases_dataitem ON case_id = original_id ORDER BY n;

INSERT INTO cases_notice (party_id, "to", subject, body, written_at, delivery, sent_at, last_failure)
SELECT party_id, 'notices@supplier.example', subject, 'Sign in to read it.', opened_at, 'sent', opened_at, ''
FROM copies, (VALUES ('Request received'), ('Decision')) AS notices (subject) ORDER BY n;
