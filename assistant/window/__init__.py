"""The Qt window and its engine thread."""
