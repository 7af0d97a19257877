"""Nothing leaves half typed, fused or unsearched; and finding by expression, or as a filter."""

LONG = "\n\n".join(f"Le chat {n} dort." for n in range(80))


def exported(user, path):
    user.press("Ctrl+E")
    user.wait(path.exists)
    return path.read_text(encoding="utf-8")


def test_confirming_before_the_grey_words_says_so_first(start):
    user = start()
    user.press("Ctrl+A")
    user.type("Here is")
    user.press("Ctrl+Return")
    assert (user.view.document.done, "grey words are not in your text" in user.view.grid.remark.text()) == (0, True)
    user.press("End")
    assert user.view.grid.remark.text() == ""
    user.press("Ctrl+Return")
    assert (user.view.document.done, user.rows[0]) == (1, "Here is a request.")


def test_words_do_not_fuse_where_a_sentence_is_split_before_a_comma(start, save_as):
    user = start("Le chat dort, et le chien mange.")
    user.translate("The cat sleeps and the dog eats.")
    user.click_word(user.view.grid.source, ",", at=0)
    user.press("Ctrl+Shift+J")
    assert user.rows == ["The cat sleeps", "and the dog eats."]
    assert exported(user, save_as("out.txt")) == "The cat sleeps and the dog eats."
    user.press("Ctrl+J")
    assert user.rows == ["The cat sleeps and the dog eats."]


def test_replace_all_reaches_sentences_that_were_never_drafted_or_are_hidden(start, save_as):
    user = start(LONG)
    user.view.document.change(user.view.document.segments[70], unaided=True)
    user.replace_all("cat", "lynx")
    assert user.view.find_bar.count.text() == "80 replacements"
    assert user.rows[70] == ""
    assert exported(user, save_as("out.txt")).count("lynx") == 80


def test_a_draft_that_was_seen_is_exported_as_it_was_seen(start, save_as):
    user = start(LONG)
    user.press("Ctrl+End")
    user.translate("The tomcat 79 sleeps.")
    seen = [english for english in user.rows if english]
    assert set(seen) <= set(exported(user, save_as("out.txt")).split("\n\n"))


def test_repeats_that_differ_by_a_no_break_space_follow_a_later_correction(start):
    user = start("Note : voir ici\n\nNote\xa0: voir ici")
    user.translate("Note: see here")
    user.press("Ctrl+Return", "Up")
    user.translate("Note: see below")
    assert user.rows == ["Note: see below"] * 2


def test_the_rows_are_filtered_by_text_drafted_or_not_until_the_bar_closes(start):
    user = start(LONG)
    bar = user.view.find_bar
    user.press("Ctrl+F")
    bar.expression.click()
    bar.only_found.click()
    user.type(r"cat [27]9")
    user.wait(lambda: bar.count.text() == "2 matches")
    assert user.rows == ["The cat 29 sleeps.", "The cat 79 sleeps."]
    user.type("(")
    user.wait(lambda: "not a valid" in bar.count.text())
    user.press("Esc")
    assert len(user.rows) == 80


def test_find_and_replace_cover_every_file_of_a_job(start, tmp_path):
    (folder := tmp_path / "job").mkdir()
    for name, text in {"a.txt": "Le chat dort.", "b.txt": "Merci.", "c.txt": "Merci. Voici le chat."}.items():
        (folder / name).write_text(text)
    user = start("", "")
    user.window.open(folder)
    user.wait(lambda: len(user.window.work.job.names()) == 3, 60)
    user.replace_all("cat", "lynx")
    user.wait(lambda: user.view.find_bar.count.text() == "2 replacements")
    user.view.find_bar.sought.setText("lynx")
    user.press("F3", "F3")
    assert (user.view.document.name, user.english, user.editor.selected_text) == ("c.txt", "Here is the lynx.", "lynx")
    user.press("Ctrl+F3")
    assert (user.view.document.name, user.editor.selected_text) == ("a.txt", "lynx")
