from queue import Empty

import pytest
from kombu import Connection

from mitigation.jobs import folder_broker


def test_a_message_cannot_be_taken_until_it_is_whole(tmp_path, monkeypatch):
    folders = dict.fromkeys(("data_folder_in", "data_folder_out"), str(tmp_path))
    options = folders | {"control_folder": str(tmp_path / "control")}
    with Connection(transport=folder_broker.Transport, transport_options=options) as connection:
        queue, dumps, asked = connection.SimpleQueue("notices"), folder_broker.dumps, []

        def ask_meanwhile(payload):
            with pytest.raises(Empty):
                queue.get_nowait()
            asked.append(payload)
            return dumps(payload)

        monkeypatch.setattr(folder_broker, "dumps", ask_meanwhile)
        queue.put({"job": 1})
        assert len(asked) == 1
        message = queue.get_nowait()
        message.ack()
        assert message.payload == {"job": 1}
    assert [path.name for path in tmp_path.iterdir()] == ["control"]
