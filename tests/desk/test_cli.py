import pytest

from mitigation.settings.installation import ADDRESS_FILE, installation


def test_help_lists_our_commands_first(start):
    command = start("help")
    assert command.ends() == 0
    assert (
        command.output.index("  demo ")
        < command.output.index("  serve ")
        < command.output.index("  migrate ")
    )
    assert "startproject" not in command.output


@pytest.mark.parametrize(
    ("arguments", "variables", "cause"),
    [
        (["serv"], {}, "Did you mean serve?"),
        (["serve", "--port", "70000"], {}, "'70000' is not a port"),
        (["migrate"], {"DATABASE_URL": "desk"}, "DATABASE_URL cannot be used"),
        (["migrate"], {"DATABASE_URL": "sqlite:///{tmp}/absent/desk"}, "The database cannot be used"),
        (["serve", "--port", "0"], {"DATABASE_URL": "postgres:///desk?host={tmp}"}, "cannot be reached"),
    ],
)
def test_a_refusal_gives_its_cause_and_no_traceback(start, tmp_path, arguments, variables, cause):
    command = start(*arguments, **{name: value.format(tmp=tmp_path) for name, value in variables.items()})
    assert command.ends() != 0
    assert cause in command.output
    assert "Traceback" not in command.output


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("DATABASE_URL", "mysql://desk:hidden@db.example/desk"),
        ("DATABASE_URL", "postgres://desk:hidden#1@db.example/desk"),
        ("DATABASE_URL", "postgres://desk:hidden@db.example"),
        ("CELERY_BROKER_URL", "rabbit://desk:hidden@mq.example"),
        ("EMAIL_URL", "mail.example:25"),
        ("MITIGATION_SITE_URL", "desk.example"),
        ("MITIGATION_SITE_URL", "https://iso.example/desk"),
    ],
)
def test_a_bad_setting_is_named_and_its_password_is_not(tmp_path, variable, value):
    with pytest.raises(SystemExit, match=variable) as refusal:
        installation(tmp_path, {variable: value})
    assert "hidden" not in str(refusal.value)


def test_links_follow_the_last_address_served_unless_one_is_set(tmp_path):
    (tmp_path / ADDRESS_FILE).write_text("http://127.0.0.1:8123")
    assert installation(tmp_path, {})["SITE_URL"] == "http://127.0.0.1:8123"
    chosen = installation(tmp_path, {"MITIGATION_SITE_URL": "https://desk.example/"})
    assert chosen["SITE_URL"] == "https://desk.example"
    assert "desk.example" in chosen["ALLOWED_HOSTS"]
    assert chosen["SESSION_COOKIE_SECURE"]


def test_the_secret_key_is_kept_between_starts_and_private(tmp_path):
    assert installation(tmp_path, {})["SECRET_KEY"] == installation(tmp_path, {})["SECRET_KEY"]
    assert (tmp_path / "secret-key").stat().st_mode & 0o077 == 0
    (tmp_path / "secret-key").write_text("copied by hand\n")
    assert installation(tmp_path, {})["SECRET_KEY"] == "copied by hand"
    (tmp_path / "secret-key").write_text("")
    assert len(installation(tmp_path, {})["SECRET_KEY"]) >= 50


def test_verify_makes_an_empty_installation_says_so_and_keeps_it_from_other_accounts(start, tmp_path):
    (tmp_path / "data").mkdir(mode=0o755)
    command = start("verify")
    assert command.ends() == 0
    assert "This installation is empty" in command.output
    assert (tmp_path / "data" / "desk.sqlite3").stat().st_mode & 0o007 == 0
