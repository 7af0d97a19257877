from tests.assistant.window.panel_fixtures import aids, choose_file, settle

__all__ = ["aids", "choose_file", "settle"]
