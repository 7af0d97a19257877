"""The values that formats give and take: tagged text, passages and segments."""
