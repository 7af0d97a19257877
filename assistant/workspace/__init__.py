"""Projects, segments, memory, glossary, checks and effort. No Qt."""
