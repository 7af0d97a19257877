import shutil
from contextlib import closing

import pytest

from assistant.workspace.jobs.clients import Clients
from assistant.workspace.memory import Memories

RELEASED = ["bundled", "C:\\old\\models\\model-Leases"]


@pytest.fixture
def memories(home):
    with closing(Memories(home)) as memories:
        yield memories


def test_the_nearest_remembered_folder_decides_and_follows_a_new_name(memories, tmp_path):
    clients = Clients(memories)
    for folder, name in ((tmp_path, "Old"), (tmp_path, "Agency"), (tmp_path / "direct", "Acme")):
        clients.remember(folder, name)
    memories.rename("Acme", "Acme SA")
    folders = tmp_path / "direct" / "2031", tmp_path / "other", tmp_path.parent
    assert list(map(clients.owner_of, folders)) == ["Acme SA", "Agency", None]


def test_models_are_found_after_the_data_folder_has_moved(memories, home, tmp_path):
    Clients(memories).change("Acme", models=("bundled", str(home / "models" / "model-Leases")))
    memories.close()
    with closing(Memories(shutil.copytree(home, tmp_path / "moved"))) as moved:
        assert Clients(moved)["Acme"].models == ("bundled", str(tmp_path / "moved" / "models" / "model-Leases"))
        assert Clients(moved)["Default"].models == ()


@pytest.mark.parametrize(
    ("filled", "empty", "heir"),
    [(["Default"], [], "Default"), (["A"], [], "A"), (["A", "B"], [], None), (["Default"], ["A"], None)],
)
def test_the_first_releases_models_go_on_only_for_a_single_client(memories, filled, empty, heir):
    for name in filled:
        memories[name].add([("Oui.", "Yes.")], "a.tmx")
    for name in empty:
        memories.create(name)
    clients = Clients(memories)
    assert clients.inherit(RELEASED) == ([] if heir else ["Leases"])
    assert [name for name in clients.names() if clients[name].models] == ([heir] if heir else [])
