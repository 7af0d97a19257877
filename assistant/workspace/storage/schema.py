"""The tables of the workspace's database. docs/storage.md describes them."""

APPLICATION_ID = 0x54727563  # "Truc"
VERSION = 3

_DOCUMENT_COLUMNS = """
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    path TEXT NOT NULL,
    name TEXT NOT NULL,
    digest TEXT NOT NULL,
    variety TEXT,
    memory TEXT NOT NULL,
    unaided_share REAL NOT NULL DEFAULT 0,
    current INTEGER NOT NULL DEFAULT 0,
    opened REAL NOT NULL,
    readers INTEGER NOT NULL DEFAULT 1,
    options TEXT NOT NULL DEFAULT '',
    stamp TEXT NOT NULL DEFAULT '',
    deadline TEXT,
    delivered REAL
"""
_IDENTITY = """
CREATE TABLE versions (
    document INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
    digest TEXT NOT NULL,
    PRIMARY KEY (document, digest)
) WITHOUT ROWID;
CREATE INDEX documents_by_path ON documents (path COLLATE NOCASE);
CREATE INDEX documents_by_digest ON documents (digest);
CREATE INDEX job_files_by_document ON job_files (document);
CREATE INDEX job_files_by_name ON job_files (job, name);
CREATE INDEX segments_by_wording ON segments (wording, document);
"""
TABLES = f"""
CREATE TABLE documents ({_DOCUMENT_COLUMNS});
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
    confirmed_at REAL,
    provenance TEXT NOT NULL DEFAULT '',
    approved INTEGER NOT NULL DEFAULT 0,
    percent INTEGER,
    conflicting INTEGER NOT NULL DEFAULT 0,
    room TEXT NOT NULL DEFAULT '',
    ignored TEXT NOT NULL DEFAULT '',
    dropped INTEGER NOT NULL DEFAULT 0,
    wording INTEGER NOT NULL DEFAULT 0,
    private_note TEXT NOT NULL DEFAULT '',
    locked INTEGER NOT NULL DEFAULT 0,
    structure TEXT NOT NULL DEFAULT '',
    engine TEXT NOT NULL DEFAULT '',
    blind INTEGER NOT NULL DEFAULT 0,
    arrived REAL
);
CREATE INDEX segments_approved ON segments (document) WHERE approved;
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
CREATE TABLE jobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    path TEXT NOT NULL,
    memory TEXT NOT NULL,
    opened REAL NOT NULL,
    left_out TEXT NOT NULL DEFAULT '[]',
    current INTEGER NOT NULL DEFAULT 0,
    deadline TEXT,
    delivered REAL
);
CREATE TABLE job_files (
    job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    path TEXT NOT NULL,
    document INTEGER REFERENCES documents ON DELETE SET NULL,
    digest TEXT NOT NULL DEFAULT '',
    arrived REAL,
    PRIMARY KEY (job, position)
) WITHOUT ROWID;
CREATE INDEX job_files_by_path ON job_files (path);
{_IDENTITY}
"""
MIGRATIONS = {
    1: """
ALTER TABLE documents ADD readers INTEGER NOT NULL DEFAULT 1;
ALTER TABLE documents ADD options TEXT NOT NULL DEFAULT '';
ALTER TABLE segments ADD provenance TEXT NOT NULL DEFAULT '';
ALTER TABLE segments ADD approved INTEGER NOT NULL DEFAULT 0;
ALTER TABLE segments ADD percent INTEGER;
ALTER TABLE segments ADD conflicting INTEGER NOT NULL DEFAULT 0;
ALTER TABLE segments ADD room TEXT NOT NULL DEFAULT '';
ALTER TABLE segments ADD ignored TEXT NOT NULL DEFAULT '';
ALTER TABLE segments ADD dropped INTEGER NOT NULL DEFAULT 0;
ALTER TABLE segments ADD wording INTEGER NOT NULL DEFAULT 0;
CREATE INDEX segments_by_wording ON segments (document, wording);
CREATE INDEX segments_approved ON segments (document) WHERE approved;
UPDATE segments SET dropped = 1 WHERE position IS NULL AND state = 'confirmed';
CREATE TABLE jobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    path TEXT NOT NULL,
    memory TEXT NOT NULL,
    opened REAL NOT NULL,
    left_out TEXT NOT NULL DEFAULT '[]'
);
CREATE TABLE job_files (
    job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    path TEXT NOT NULL,
    PRIMARY KEY (job, position)
) WITHOUT ROWID;
CREATE INDEX job_files_by_path ON job_files (path);
""",
    2: f"""
-- Two documents may now share a path, and SQLite drops a constraint only with its table.
CREATE TABLE new_documents ({_DOCUMENT_COLUMNS});
INSERT INTO sqlite_sequence SELECT 'new_documents', seq FROM sqlite_sequence WHERE name = 'documents';
INSERT INTO new_documents SELECT *, '', NULL, NULL FROM documents;
DROP TABLE documents;
ALTER TABLE new_documents RENAME TO documents;
ALTER TABLE segments ADD private_note TEXT NOT NULL DEFAULT '';
ALTER TABLE segments ADD locked INTEGER NOT NULL DEFAULT 0;
ALTER TABLE segments ADD structure TEXT NOT NULL DEFAULT '';
ALTER TABLE segments ADD engine TEXT NOT NULL DEFAULT '';
ALTER TABLE segments ADD blind INTEGER NOT NULL DEFAULT 0;
ALTER TABLE segments ADD arrived REAL;
ALTER TABLE jobs ADD current INTEGER NOT NULL DEFAULT 0;
ALTER TABLE jobs ADD deadline TEXT;
ALTER TABLE jobs ADD delivered REAL;
ALTER TABLE job_files ADD document INTEGER REFERENCES documents ON DELETE SET NULL;
ALTER TABLE job_files ADD digest TEXT NOT NULL DEFAULT '';
ALTER TABLE job_files ADD arrived REAL;
DROP INDEX segments_by_wording;
{_IDENTITY}
-- Format 2 gave a document its job's client whenever the job was opened. From now on the two always agree.
UPDATE documents SET memory = coalesce(
    (SELECT jobs.memory FROM job_files JOIN jobs ON jobs.id = job WHERE job_files.path = documents.path
     ORDER BY jobs.opened DESC),
    memory
);
UPDATE job_files SET document = (
    SELECT id FROM documents
    WHERE path = job_files.path COLLATE NOCASE AND path = job_files.path
    AND memory = (SELECT memory FROM jobs WHERE id = job)
);
UPDATE job_files SET digest = (SELECT digest FROM documents WHERE id = document) WHERE document NOT NULL;
""",
}
