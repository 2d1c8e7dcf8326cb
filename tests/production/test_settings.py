from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from mitigation.desk.serving.safety import require_safe_settings
from mitigation.rules.errors import Refusal
from mitigation.settings.installation import installation

IN_SERVICE = {
    "SECRET_KEY": "for-the-tests-only-" * 3,
    "MITIGATION_SITE_URL": "https://desk.test.example",
    "MITIGATION_TRUSTED_PROXY": "127.0.0.1, 127.0.5.0/24",
    "EMAIL_URL": "smtp+tls://mail.test.example:587",
}


@pytest.fixture
def environment(settings, tmp_path):
    def adopt(variables):
        for name, value in installation(tmp_path, variables).items():
            if name not in ("DATABASES", "LOGGING"):
                setattr(settings, name, value)

    return adopt


def test_loopback_needs_no_settings(environment):
    environment({})
    require_safe_settings("127.0.0.1")
    with pytest.raises(Refusal, match="TLS proxy"):
        require_safe_settings("0.0.0.0")
    with pytest.raises(CommandError, match="Set MITIGATION_SITE_URL"):
        call_command("scheduler")


def test_check_deploy_is_clean(environment):
    environment(IN_SERVICE)
    require_safe_settings("0.0.0.0")
    call_command("check", deploy=True, fail_level="DEBUG", stdout=(said := StringIO()))
    assert "no issues (0 silenced)" in said.getvalue()


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("SECRET_KEY", "hidden"),
        ("SECRET_KEY", "x" * 60),
        ("ALLOWED_HOSTS", "*"),
        ("MITIGATION_SITE_URL", "http://desk.test.example"),
        ("MITIGATION_SITE_URL", "HTTP://desk.test.example"),
        ("MITIGATION_TRUSTED_PROXY", ""),
        ("MITIGATION_FROM_EMAIL", "Example ISO, Inc. <desk@test.example>"),
        ("MITIGATION_FROM_EMAIL", "desk"),
        ("EMAIL_URL", "smtp+tls://"),
        ("EMAIL_URL", "smtp://desk:hidden@mail.test.example"),
        ("EMAIL_URL", "consolemail://"),
        ("CELERY_BROKER_URL", "memory://"),
    ],
)
def test_an_unsafe_setting_stops_the_web_server(environment, variable, value):
    environment(IN_SERVICE | {variable: value})
    with pytest.raises(CommandError, match=f"(?s)Nothing was started.*{variable}") as refusal:
        call_command("web", port=0)
    assert "hidden" not in str(refusal.value)


@pytest.mark.parametrize("command", [["worker", "notices"], ["scheduler"]])
@pytest.mark.parametrize(("name", "value"), [("DEBUG", True), ("SESSION_COOKIE_SECURE", False)])
def test_so_does_one_from_a_settings_module_in_any_process(environment, settings, command, name, value):
    environment(IN_SERVICE)
    setattr(settings, name, value)
    with pytest.raises(CommandError, match=name):
        call_command(*command)


@pytest.mark.parametrize(
    ("variables", "cause"),
    [
        ({"MITIGATION_TRUSTED_PROXY": "*"}, "IP addresses or networks"),
        ({"MITIGATION_TRUSTED_PROXY": "0.0.0.0/0"}, "IP addresses or networks"),
        ({"MITIGATION_FILES": "/not/mounted"}, "not the full path of a folder"),
        ({"MITIGATION_FILES": "ftp://files"}, "s3://"),
        ({"MITIGATION_FILES": "s3://key:hidden@bucket"}, "no credentials"),
        ({"MITIGATION_FILES": "s3://bucket", "SECRET_KEY": ""}, "set SECRET_KEY"),
        ({"MITIGATION_LOG_LEVEL": "DEBUG"}, "INFO, WARNING, ERROR"),
    ],
)
def test_a_setting_that_cannot_work_stops_every_command(tmp_path, variables, cause):
    with pytest.raises(SystemExit, match=cause):
        installation(tmp_path, IN_SERVICE | variables)


@pytest.mark.parametrize(("sender", "status"), [("127.0.0.1", 200), ("127.0.5.9", 200), ("127.0.6.1", 301)])
def test_only_our_proxy_can_say_that_a_request_came_by_https(db, environment, client, sender, status):
    environment(IN_SERVICE)
    headers = {"Host": "desk.test.example", "X-Forwarded-Proto": "https"}
    response = client.get("/account/sign-in/", headers=headers, REMOTE_ADDR=sender)
    assert response.status_code == status
    assert ("Strict-Transport-Security" in response) == (status == 200)
    assert client.get("/healthz", headers={"Host": "127.0.0.1"}).status_code == 200
