"""Small bilingual files, as clients send them."""

_XLIFF = (
    '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:sdl="http://sdl.com/FileTypes/SdlXliff/1.0">'
    '<file source-language="fr" target-language="en" original="a" datatype="plaintext"><body>{}</body></file></xliff>'
)


def xliff(*units):
    """Each unit is the French, the English, and the attributes of its target."""
    unit = '<trans-unit id="{0}"><source>{1}</source><target {3}>{2}</target></trans-unit>'
    return _XLIFF.format("".join(unit.format(n, *each) for n, each in enumerate(units, 1)))


def sdlxliff(*units):
    """Each unit is the French, the English, and the attributes of its sdl:seg."""
    unit = (
        '<trans-unit id="u{0}"><source>{1}</source><seg-source><mrk mtype="seg" mid="{0}">{1}</mrk></seg-source>'
        '<target><mrk mtype="seg" mid="{0}">{2}</mrk></target>'
        '<sdl:seg-defs><sdl:seg id="{0}" {3}/></sdl:seg-defs></trans-unit>'
    )
    return _XLIFF.format("".join(unit.format(n, *each) for n, each in enumerate(units, 1)))
