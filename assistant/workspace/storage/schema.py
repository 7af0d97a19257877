"""The tables of the workspace's database. docs/storage.md describes them."""

APPLICATION_ID = 0x54727563  # "Truc"
VERSION = 1

TABLES = """
CREATE TABLE documents (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    path TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    digest TEXT NOT NULL,
    variety TEXT,
    memory TEXT NOT NULL,
    unaided_share REAL NOT NULL DEFAULT 0,
    current INTEGER NOT NULL DEFAULT 0,
    opened REAL NOT NULL
);
CREATE TABLE sessions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    document INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
    started REAL NOT NULL,
    ended REAL NOT NULL
);
CREATE TABLE segments (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    document INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
    position REAL,
    place TEXT NOT NULL DEFAULT '',
    paragraph INTEGER NOT NULL DEFAULT 0,
    context TEXT NOT NULL DEFAULT '',
    plain_french TEXT NOT NULL,
    french_tags TEXT NOT NULL DEFAULT '',
    plain_english TEXT NOT NULL,
    english_tags TEXT NOT NULL DEFAULT '',
    state TEXT NOT NULL,
    origin TEXT NOT NULL,
    first_draft TEXT,
    note TEXT NOT NULL,
    independent INTEGER NOT NULL,
    unaided INTEGER,
    grade TEXT,
    fluency REAL,
    adequacy REAL,
    words INTEGER NOT NULL,
    strokes INTEGER NOT NULL,
    characters INTEGER NOT NULL,
    session INTEGER REFERENCES sessions ON DELETE SET NULL,
    confirmed_at REAL
);
CREATE INDEX segments_in_order ON segments (document, position);
CREATE INDEX segments_confirmed ON segments (confirmed_at) WHERE state = 'confirmed';
CREATE INDEX segments_of_session ON segments (session) WHERE session IS NOT NULL;
CREATE TABLE efforts (
    segment INTEGER NOT NULL REFERENCES segments ON DELETE CASCADE,
    session INTEGER NOT NULL REFERENCES sessions ON DELETE CASCADE,
    keys INTEGER NOT NULL,
    cursor_keys INTEGER NOT NULL,
    clicks INTEGER NOT NULL,
    seconds REAL NOT NULL,
    PRIMARY KEY (segment, session)
) WITHOUT ROWID;
CREATE INDEX efforts_of_session ON efforts (session);
"""
