"""Where a job's translations go: into a folder, with the subfolders, or back into their package."""

import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from assistant.documents.containers.files import check_destination, read_bytes
from assistant.documents.formats import export_suffix
from assistant.workspace.identity.outputs import Outputs
from assistant.workspace.jobs.sources import PACKAGE_COPY, Kind, SourceFile, unpacked_folder
from assistant.workspace.storage import paths
from engine import InputError
from engine.system import data_folder


@contextmanager
def exporting(targets: Mapping[Path, Path | None], home: Path | None = None) -> Iterator[None]:
    """Refuse to replace a French file, and record what the block writes. `targets` gives the original of each."""
    outputs, before = Outputs(home or data_folder()), {target: paths.stamp(target) for target in targets}
    outputs.refuse_sources(targets.items())
    try:
        yield
    finally:
        outputs.record(target for target in targets if paths.stamp(target) != before[target])


@contextmanager
def delivering(
    kind: Kind, sources: Sequence[SourceFile], target: Path, home: Path | None = None
) -> Iterator[dict[SourceFile, Path]]:
    """The place at which the block is to write each translation. A package is written afterwards, if all are there."""
    if kind is not Kind.PACKAGE:
        places = places_in(target, sources)
        with exporting({place: source.path for source, place in places.items()}, home):
            yield places
        return
    from assistant.documents.containers.trados import RETURN_SUFFIX, TradosPackage

    check_destination(target)
    if target.suffix.lower() != RETURN_SUFFIX:
        raise InputError("this file goes back as {suffix}, so end its name in that", target, suffix=RETURN_SUFFIX)
    package = TradosPackage(read_bytes(unpacked_folder(sources[0]) / PACKAGE_COPY), target.name)
    with tempfile.TemporaryDirectory() as folder:
        places = places_in(Path(folder), sources)
        yield places
        if missing := [source.name for source, place in places.items() if not place.exists()]:
            raise InputError("nothing was exported, because of {names}", target, names=missing)
        package.export(target, {source.name: place.read_bytes() for source, place in places.items()})


def places_in(folder: Path, sources: Sequence[SourceFile]) -> dict[SourceFile, Path]:
    """No original is ever among them. Beside a.docx, the translation of a.pdf is a.pdf.docx."""
    if folder.exists() and not folder.is_dir():
        raise InputError("this is a file; give the name of a folder", folder)
    names = {source: PurePosixPath(source.name).with_suffix(export_suffix(source.name)) for source in sources}
    uses = Counter(str(name).casefold() for name in names.values())
    places = {}
    for source, name in names.items():
        is_taken = str(name) != source.name and uses[str(name).casefold()] > 1
        places[source] = folder / (source.name + name.suffix if is_taken else name)
    originals = {paths.key(source.path) for source in sources}
    if clash := next((place for place in places.values() if paths.key(place) in originals), None):
        raise InputError("this is the original, which is never overwritten; choose another folder", clash)
    return places
