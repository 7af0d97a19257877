"""A workbook and a PDF in the real window."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from assistant.documents import open_document
from assistant.window.dialogs import prompts
from assistant.window.dialogs.columns import ColumnsDialog
from tests.assistant.documents import office_files, pdf_files


def french(user):
    return [segment.source.text for segment in user.view.document.segments]


def test_a_choice_of_columns_outlasts_the_window_and_loses_no_work(start, save_as, tmp_path, monkeypatch):
    def toggle_first_column(dialog):
        for key in (Qt.Key.Key_Down, Qt.Key.Key_Space):
            QTest.keyClick(dialog.tree, key)
        return True

    def choose(user):
        user.window.commands["columns"].trigger()
        user.settle()

    monkeypatch.setattr(ColumnsDialog, "exec", toggle_first_column)
    (tmp_path / "a.xlsx").write_bytes(office_files.xlsx({"A": office_files.rows(["Le chat", "Le chien"])}))
    user = start(None, "a.xlsx")
    user.translate("My cat")
    choose(user)
    user = start(None, "a.xlsx")
    assert french(user) == ["Le chien"]
    user.translate("My dog")
    path = save_as("b.xlsx")
    user.press("Ctrl+E")
    user.wait(path.exists)
    assert [segment.source.text for segment in open_document(path).segments] == ["Le chat", "My dog"]
    choose(user)
    assert [segment.target.text for segment in user.view.document.segments] == ["My cat", "My dog"]


def test_a_pdf_is_exported_as_word_after_reopening(start, tmp_path, monkeypatch):
    monkeypatch.setattr(prompts, "ask_where_to_save", lambda _parent, _title, suggested, _: tmp_path / suggested.name)
    (tmp_path / "a.pdf").write_bytes(pdf_files.pdf(pdf_files.text(70, 200, "Le chat dort.")))
    start(None, "a.pdf").translate("My cat sleeps.")
    user = start(None, "a.pdf")
    user.press("Ctrl+E")
    user.wait((tmp_path / "a-en.docx").exists)
    assert [segment.source.text for segment in open_document(tmp_path / "a-en.docx").segments] == ["My cat sleeps."]
