<?xml version="1.0" encoding="UTF-8"?>
<!-- The dialects of XLIFF, and the packages, that the desktop does not know by itself. -->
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
  <mime-type type="application/x-sdlppx">
    <comment>Trados package</comment>
    <comment xml:lang="fr">package Trados</comment>
    <glob pattern="*.sdlppx"/>
  </mime-type>
  <mime-type type="application/x-mqxlz">
    <comment>memoQ package</comment>
    <comment xml:lang="fr">package memoQ</comment>
    <glob pattern="*.mqxlz"/>
  </mime-type>
</mime-info>
