from tests.assistant.window.panel_fixtures import choose_file, panels, settle

__all__ = ["choose_file", "panels", "settle"]
