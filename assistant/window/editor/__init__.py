"""The grid of segments, and the editor of the current one."""
