from assistant.cli.main import main
from engine.text.french.gazetteer import FILE_NAME, Gazetteer


def test_a_gazetteer_is_estimated_from_dictionaries(tmp_path, capsys):
    (tmp_path / "names.tsv").write_text("Varèse\tVarese\tname\t1\nTours\tTours\nchat\tcat\tnoun\n\n", "utf-8")
    assert main(["names", str(tmp_path / "names.tsv"), "-o", str(tmp_path / "out")]) == 0
    assert capsys.readouterr().out == "2 names\n"
    assert Gazetteer.load(tmp_path / "out" / FILE_NAME).english("Varèse") == ["Varese"]


def test_dictionaries_without_names_are_refused(tmp_path, capsys):
    (tmp_path / "words.tsv").write_text("chat\tcat\n", "utf-8")
    assert main(["names", str(tmp_path / "words.tsv"), "-o", str(tmp_path / "out")]) == 2
    assert "no proper names" in capsys.readouterr().err
