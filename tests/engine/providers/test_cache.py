from engine.providers.neural import store
from engine.providers.neural.question import Question
from engine.providers.neural.store import Store

DRAFT, SCORE = Question("translate", "Le secret"), Question("score", "Le secret", "The secret")


def test_results_outlive_the_store_and_hold_no_french(tmp_path):
    Store(path := tmp_path / "new" / "results").put({DRAFT: "12", SCORE: -1.5})
    assert Store(path).get([DRAFT, SCORE, Question("translate", "Autre")]) == {DRAFT: "12", SCORE: -1.5}
    assert b"secret" not in path.read_bytes()


def test_the_oldest_results_make_way(tmp_path, monkeypatch):
    monkeypatch.setattr(store, "MAX_RESULTS", 2)
    kept, questions = Store(tmp_path / "results"), [Question("translate", french) for french in "abc"]
    for question in questions:
        kept.put({question: question.french})
    assert list(kept.get(questions).values()) == ["b", "c"]


def test_a_damaged_file_is_begun_again(tmp_path):
    (path := tmp_path / "results").write_bytes(b"no database" * 100)
    assert Store(path).get([DRAFT]) == {}
    Store(path).put({DRAFT: "The secret"})
    assert Store(path).get([DRAFT]) == {DRAFT: "The secret"}


def test_a_folder_that_cannot_be_made_is_done_without(tmp_path):
    (tmp_path / "file").touch()
    Store(path := tmp_path / "file" / "results").put({DRAFT: "The secret"})
    assert Store(path).get([DRAFT]) == {}
