from tests.assistant.window.panel_fixtures import choose_file, settle

__all__ = ["panels", "choose_file", "settle"]
