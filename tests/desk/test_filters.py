from mitigation.desk.models import SavedFilter

OPEN = {"name": "Still open", "path": "/cases/", "query": "show=open"}


def test_a_saved_filter_belongs_to_its_user_and_its_list(client_for, analyst, supervisor):
    mine, theirs = client_for(analyst), client_for(supervisor)
    assert 'name="query" value="show=open"' in mine.get("/cases/?q=&show=open&page=1").text
    assert "Remove “Still open”" in mine.post("/saved-filters/", OPEN, follow=True).text
    assert "Still open" in mine.get("/cases/").text
    assert "Still open" not in mine.get("/postings/").text + theirs.get("/cases/").text
    remove = f"/saved-filters/{SavedFilter.objects.get().pk}/remove/"
    assert theirs.post(remove).status_code == 404
    assert mine.post(remove).url == "/cases/"
    assert not SavedFilter.objects.exists()


def test_a_name_used_again_takes_the_new_filters(client_for, analyst):
    client = client_for(analyst)
    for query in ("show=open", "show=closed"):
        assert client.post("/api/v1/saved-filters/", OPEN | {"query": query}).status_code == 201
    assert SavedFilter.objects.get().query == "show=closed"


def test_only_a_page_of_the_desk_can_be_saved(client_for, analyst):
    assert "cannot be saved" in client_for(analyst).post("/saved-filters/", OPEN | {"path": "nowhere"}).text
