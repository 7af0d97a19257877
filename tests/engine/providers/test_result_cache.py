from engine.providers import cache
from engine.providers.cache import ResultCache, client_cache, delete_client_cache, rename_client_cache

DRAFT, SCORE = "propose Le secret", "score Le secret The secret"


def test_results_outlive_the_cache_and_hold_no_french(tmp_path):
    ResultCache(path := tmp_path / "new" / "results").put({DRAFT: "12", SCORE: -1.5})
    assert ResultCache(path).get([DRAFT, SCORE, "propose Autre"]) == {DRAFT: "12", SCORE: -1.5}
    assert b"secret" not in path.read_bytes()


def test_the_oldest_results_are_dropped(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "MAX_RESULTS", 2)
    kept, keys = ResultCache(tmp_path / "results"), list("abc")
    for key in keys:
        kept.put({key: key})
    assert list(kept.get(keys).values()) == ["b", "c"]


def test_a_damaged_file_is_begun_again(tmp_path):
    (path := tmp_path / "results").write_bytes(b"no database" * 100)
    assert ResultCache(path).get([DRAFT]) == {}
    ResultCache(path).put({DRAFT: "The secret"})
    assert ResultCache(path).get([DRAFT]) == {DRAFT: "The secret"}


def test_a_folder_that_cannot_be_made_is_done_without(tmp_path):
    (tmp_path / "file").touch()
    ResultCache(path := tmp_path / "file" / "results").put({DRAFT: "The secret"})
    assert ResultCache(path).get([DRAFT]) == {}


def test_a_clients_results_follow_its_name_and_are_deleted_with_it():
    for client in ("A/B", "Other"):
        ResultCache(client_cache(client)).put({DRAFT: client})
    rename_client_cache("A/B", "New")
    assert ResultCache(client_cache("New")).get([DRAFT]) == {DRAFT: "A/B"} and not client_cache("A/B").exists()
    delete_client_cache("New")
    assert list(client_cache("New").parent.iterdir()) == [client_cache("Other")]
