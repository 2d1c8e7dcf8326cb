from django.apps import AppConfig


class DeskConfig(AppConfig):
    name = "mitigation.desk"

    def ready(self) -> None:
        from mitigation.accounts.signals import access_ended
        from mitigation.desk.services import feeds

        access_ended.connect(feeds.revoke)
