"""The application and its main window, which join the other parts and act on the menus."""
