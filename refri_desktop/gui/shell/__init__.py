"""The main window's frame: start page, menus, settings and help."""
