"""The tables of the glossary's file, and the migrations from older formats."""

VERSION = 3
_TERMS = """
CREATE TABLE terms (
    french TEXT NOT NULL,
    english TEXT,
    note TEXT NOT NULL,
    memory TEXT NOT NULL,
    part_of_speech TEXT NOT NULL DEFAULT '',
    alternatives TEXT NOT NULL DEFAULT '[]',
    PRIMARY KEY (french, memory, part_of_speech)
) WITHOUT ROWID;
"""
_FORBIDDEN = """
CREATE TABLE forbidden (
    english TEXT NOT NULL,
    french TEXT NOT NULL,
    instead TEXT NOT NULL,
    memory TEXT NOT NULL,
    PRIMARY KEY (english, french, memory)
) WITHOUT ROWID;
"""
TABLES = f"""{_TERMS}
CREATE TABLE accepted_words (word TEXT PRIMARY KEY) WITHOUT ROWID;
{_FORBIDDEN}"""
MIGRATIONS = {
    1: _FORBIDDEN,
    2: f"""
ALTER TABLE terms RENAME TO old_terms;
{_TERMS}
INSERT INTO terms (french, english, note, memory) SELECT french, english, note, memory FROM old_terms;
DROP TABLE old_terms;
""",
}
