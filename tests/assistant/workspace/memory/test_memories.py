import random
import sqlite3
from contextlib import closing

import pytest

from assistant.workspace.memory import Memories
from assistant.workspace.memory.memories import MIN_SIMILARITY
from assistant.workspace.memory.similarity import Comparer
from engine.base.errors import InputError

LETTER = ("J'ai reçu votre lettre du 3 mai.", "I received your letter of 3 May.")
REQUEST = ("J'ai reçu votre demande du 3 mai.", "I received your request of 3 May.")


@pytest.fixture
def memories(home):
    with closing(Memories(home)) as memories:
        yield memories


def englishes(matches):
    return [match.english for match in matches]


def test_exact_matches_ignore_kinds_of_space_and_apostrophe_but_not_case(memories):
    memories.put(1, "Acme", *LETTER)
    assert memories.exact("J’ai reçu votre lettre du 3\xa0mai.", "Acme") == LETTER[1]
    assert memories.exact(LETTER[0].upper(), "Acme") is None


def test_a_confirmed_translation_comes_before_a_newer_imported_one(memories):
    memories.put(1, "Acme", *LETTER)
    memories["Acme"].add([(LETTER[0], "Imported.")], "old.tmx")
    assert memories.exact(LETTER[0], "Acme") == LETTER[1]
    assert [match.source for match in memories.matches(LETTER[0], "Acme")] == ["Acme", "Acme · old.tmx"]


def test_clients_are_kept_apart_until_a_memory_is_shared(memories):
    memories.put(1, "Acme", *LETTER)
    assert memories.exact(LETTER[0], "Other") is None
    assert memories.matches(REQUEST[0], "Other") == []
    memories.share("Acme", True)
    assert memories.exact(LETTER[0], "Other") == LETTER[1]
    assert englishes(memories.matches(REQUEST[0], "Other")) == [LETTER[1]]


def test_changing_or_removing_a_segment_takes_its_pair_back(memories):
    memories.put(1, "Acme", *LETTER)
    memories.put(1, "Acme", LETTER[0], "Your letter came.")
    assert englishes(memories.matches(REQUEST[0], "Acme")) == ["Your letter came."]
    assert memories["Acme"].containing(["received"], None, 5) == []
    memories.remove(1)
    assert memories.matches(REQUEST[0], "Acme") == []


def test_a_segment_is_not_offered_its_own_translation(memories):
    memories.put(1, "Acme", *LETTER)
    memories.put(2, "Acme", *REQUEST)
    assert englishes(memories.matches(LETTER[0], "Acme", besides=1)) == [REQUEST[1]]


def test_the_index_finds_what_comparing_every_pair_finds(memories):
    chance = random.Random(0)
    words = [f"mot{letter}{other}" for letter in "abcdefgh" for other in "abcdefgh"]
    sentences = [chance.choices(words, k=chance.randint(2, 25)) for _ in range(500)]
    memories["Acme"].add(((" ".join(each), "English") for each in sentences), "file")
    for sentence in chance.sample(sentences, 40):
        query = " ".join(word if chance.random() < 0.8 else "autre" for word in sentence if chance.random() < 0.95)
        best = max(Comparer(query).similarity(" ".join(each)) for each in sentences)
        found = [match.similarity for match in memories.matches(query, "Acme", 1)]
        assert found == ([best] if best >= MIN_SIMILARITY else [])


@pytest.mark.parametrize("text", ["", "…", '"a" OR b* NEAR(', "'); DROP TABLE pairs; --", "a\0b", "😀 " * 5000])
def test_any_text_can_be_kept_and_looked_up(memories, text):
    memories.put(1, "Acme", text, "English")
    assert englishes(memories.matches(text, "Acme")) == ["English"]


def test_importing_again_adds_nothing(memories):
    assert memories["Acme"].add([LETTER, REQUEST, LETTER, ("Seul", " ")], "a.tmx") == (2, 4)
    assert memories["Acme"].add([LETTER, REQUEST], "a.tmx") == (0, 2)
    assert list(memories["Acme"].pairs()) == [LETTER, REQUEST]


@pytest.mark.parametrize("name", ["Société Générale", "../up", "CON", "a:b*c?", "100%20", "S.A."])
def test_any_name_makes_a_file_in_the_folder(memories, name):
    assert memories.create(name).file.path.parent == memories.folder
    assert memories.names() == [name]
    memories.delete(name)
    assert list(memories.folder.iterdir()) == []


@pytest.mark.parametrize(("name", "cause"), [("ACME", "already"), ("  ", "1 to 50"), ("x" * 200, "1 to 50")])
def test_bad_names_are_refused(memories, name, cause):
    memories.create("Acme")
    with pytest.raises(InputError, match=cause):
        memories.create(name)


def test_sync_adds_what_a_kill_left_out_and_follows_a_change_of_memory(memories):
    memories.put(1, "Old", *LETTER)
    assert memories.sync(lambda: [(1, "New", *LETTER), (2, "New", *REQUEST)]) == []
    assert list(memories["Old"].pairs()) == []
    assert list(memories["New"].pairs()) == [LETTER, REQUEST]


def test_sync_keeps_pairs_that_a_restored_backup_no_longer_has(memories):
    memories.put(1, "Acme", *LETTER)
    memories.sync(lambda: [(1, "Acme", *REQUEST)])
    assert list(memories["Acme"].pairs()) == [LETTER, REQUEST]


def test_sync_does_not_undo_what_is_confirmed_meanwhile(memories):
    def confirmed():
        memories.put(1, "Acme", LETTER[0], "Newer.")
        return [(1, "Acme", *LETTER)]

    memories.sync(confirmed)
    assert list(memories["Acme"].pairs()) == [(LETTER[0], "Newer.")]


def damage(path):
    path.write_bytes(b"not a database " * 100)


def make_newer(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA user_version = 99")


@pytest.mark.parametrize(("spoil", "cause"), [(damage, "damaged"), (make_newer, "newer")])
def test_an_unusable_memory_is_named_and_left_alone_and_stops_no_other(memories, spoil, cause):
    memories.put(1, "Good", *LETTER)
    memories.share("Good", True)
    path = memories.create("Bad").file.path
    memories.close()
    spoil(path)
    before = path.read_bytes()
    (fault,) = memories.sync(lambda: [(1, "Good", *LETTER), (2, "Bad", *REQUEST)])
    assert cause in str(fault) and path.name in str(fault)
    with pytest.raises(InputError, match=cause):
        memories.put(2, "Bad", *REQUEST)
    memories.remove(2)
    assert memories.exact(LETTER[0], "Bad") == LETTER[1]
    assert path.read_bytes() == before


def test_a_full_disk_is_told_and_the_memory_works_again_afterwards(memories):
    memories.put(1, "Acme", *LETTER)
    with memories["Acme"].file.reading() as connection:
        connection.execute("PRAGMA max_page_count = 1")
    with pytest.raises(InputError, match="full"):
        memories.put(1, "Acme", LETTER[0], "long " * 10_000)
    assert memories.exact(LETTER[0], "Acme") == LETTER[1]
    connection.execute("PRAGMA max_page_count = 10000")
    memories.put(2, "Acme", *REQUEST)
    assert memories["Acme"].count() == 2


def test_a_memory_that_another_window_stops_sharing_is_no_longer_consulted(memories):
    memories.share("Acme", True)
    assert len(memories.consulted("Default")) == 2 and not memories.refresh()
    other = Memories(memories.folder.parent)
    other.share("Acme", False)
    other.close()
    assert memories.refresh() and len(memories.consulted("Default")) == 1
