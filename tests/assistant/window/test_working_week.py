"""A short run of the state machine. tests/benchmarks/working_week.py makes a long one."""

from tests.assistant.window.working_week import WorkingWeek


def test_no_event_loses_work_or_gives_it_to_another_client(start, tmp_path, monkeypatch):
    week = WorkingWeek(tmp_path, 3, monkeypatch)
    week.run(60)
    assert week.done.keys() >= {"export", "revise", "rename_job", "replace_job", "fill_disk", "second_window"}
