from email import message_from_bytes, policy

from aiosmtpd.controller import Controller

from tests.stack.processes import free_port


class MailServer:
    """Keeps its port and its messages across `stop` and `start`."""

    def __init__(self):
        self.port, self.messages, self._controller = free_port(), [], None

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    def start(self):
        self._controller = Controller(
            self, hostname="127.0.0.1", port=self.port, server_hostname="localhost", ready_timeout=60
        )
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
            self._controller = None
