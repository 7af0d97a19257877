"""What every part of the window shares: small widgets, the theme, the wording and the table of actions."""
