"""The tables of a memory's file, and the migrations from older formats."""

from assistant.workspace.memory import index

VERSION = 3
_FOLDERS = "CREATE TABLE folders (path TEXT PRIMARY KEY) WITHOUT ROWID;"
# Confirmed sentences whose pair was edited or deleted in the memory, which must not be put back.
_OVERRIDES = "CREATE TABLE overrides (segment INTEGER PRIMARY KEY, french TEXT NOT NULL, english TEXT NOT NULL);"
TABLES = f"""
CREATE TABLE settings (
    shared INTEGER NOT NULL,
    variety TEXT,
    models TEXT NOT NULL DEFAULT '[]',
    rates TEXT NOT NULL DEFAULT '',
    options TEXT NOT NULL DEFAULT '{{}}'
);
INSERT INTO settings (shared) VALUES (0);
{_FOLDERS}
{_OVERRIDES}
CREATE TABLE pairs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest INTEGER NOT NULL,
    french TEXT NOT NULL,
    english TEXT NOT NULL,
    segment INTEGER,
    file TEXT,
    created REAL,
    creator TEXT NOT NULL DEFAULT '',
    changed REAL,
    changer TEXT NOT NULL DEFAULT '',
    french_tags TEXT NOT NULL DEFAULT '',
    english_tags TEXT NOT NULL DEFAULT ''
);
CREATE INDEX pairs_by_digest ON pairs (digest);
CREATE UNIQUE INDEX pairs_by_segment ON pairs (segment) WHERE segment IS NOT NULL;
{index.TABLES}
"""
MIGRATIONS = {
    1: f"""
ALTER TABLE settings ADD variety TEXT;
ALTER TABLE settings ADD models TEXT NOT NULL DEFAULT '[]';
ALTER TABLE settings ADD rates TEXT NOT NULL DEFAULT '';
{_FOLDERS}
ALTER TABLE pairs ADD created REAL;
ALTER TABLE pairs ADD creator TEXT NOT NULL DEFAULT '';
ALTER TABLE pairs ADD changed REAL;
ALTER TABLE pairs ADD changer TEXT NOT NULL DEFAULT '';
""",
    2: f"""
ALTER TABLE settings ADD options TEXT NOT NULL DEFAULT '{{}}';
ALTER TABLE pairs ADD french_tags TEXT NOT NULL DEFAULT '';
ALTER TABLE pairs ADD english_tags TEXT NOT NULL DEFAULT '';
{_OVERRIDES}
""",
}
