<?xml version="1.0" encoding="UTF-8"?>
<!-- The dialects of XLIFF that the desktop does not know by itself. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-sdlxliff">
    <comment>Trados bilingual file</comment>
    <comment xml:lang="fr">fichier bilingue Trados</comment>
    <sub-class-of type="application/xliff+xml"/>
    <glob pattern="*.sdlxliff"/>
  </mime-type>
  <mime-type type="application/x-mqxliff">
    <comment>memoQ bilingual file</comment>
    <comment xml:lang="fr">fichier bilingue memoQ</comment>
    <sub-class-of type="application/xliff+xml"/>
    <glob pattern="*.mqxliff"/>
  </mime-type>
  <mime-type type="application/x-mxliff">
    <comment>Phrase bilingual file</comment>
    <comment xml:lang="fr">fichier bilingue Phrase</comment>
    <sub-class-of type="application/xliff+xml"/>
    <glob pattern="*.mxliff"/>
  </mime-type>
</mime-info>
