"""The neural models on this computer. One appears among them only when it is whole and has passed its test."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.places import data_folder
from engine.base.progress import SILENT, Progress
from engine.providers.neural.catalogue import CATALOGUE, WEIGHTS
from engine.providers.neural.download import CONVERTED_SHARE, check_room, download
from engine.providers.neural.manifest import FILES, MANIFEST, NeuralManifest, sha256

MAX_NAME = 60


def installed() -> dict[str, Path]:
    return {folder.name: folder for folder in sorted(_place("models").glob("*")) if folder.is_dir()}


def unfinished() -> list[str]:
    """The models whose download or training was stopped, and can be resumed."""
    return sorted(folder.name for folder in _place("unfinished").glob("*") if any(folder.glob("*/*")))


def client_models() -> list[str]:
    """The installed models that were trained on a client's translations."""
    names = []
    for name, folder in installed().items():
        with suppress(InputError):
            names += [name] if NeuralManifest.read(folder).trained_from else []
    return names


def size_of(folder: Path) -> int:
    return sum(file.stat().st_size for file in folder.iterdir())


def locate(model: str | Path) -> Path:
    """The folder of an installed model, or else the folder of that name."""
    if folder := installed().get(str(model)):
        return folder
    if str(model) and Path(model).is_dir():
        return Path(model)
    if model in CATALOGUE:
        raise InputError("this neural model is not installed; run: truchement nmt install {name}", model, name=model)
    raise _unknown(model)


def results_path(manifest: NeuralManifest) -> Path:
    """Where what the model has written is kept. That is the user's text, so it stays with the user's work."""
    return _place("results") / f"{manifest.origin[:16]}.sqlite"


def install(model: str | Path, progress: Progress = SILENT) -> str:
    """Install a model of the catalogue or a folder, unless it is there, and give its name."""
    published = CATALOGUE.get(model) if isinstance(model, str) else None
    source = None if published or model in installed() else locate(model)
    name = _name_for(source) if source else str(model)
    with _working_on(name) as work:
        if name in installed():
            return name
        if source is None:
            download(CATALOGUE[name], source := work / "download", progress)
        _prepare(source, work / "model", name, progress)
        _publish(work)
    return name


def new_name(text: str) -> str:
    """`text` as the name of a model that is to be trained."""
    name = _as_name(text)
    if name.casefold() in map(str.casefold, [*CATALOGUE, *installed()]):
        raise InputError("there is already a neural model of this name; choose another, or remove it", name)
    return name


@contextmanager
def adding(name: str) -> Iterator[tuple[Path, Path]]:
    """A folder for work that outlives a failure, and an empty one that becomes the model if all goes well."""
    with _working_on(name) as work:
        (work / "model").mkdir()
        yield work, work / "model"
        _publish(work)


def remove(name: str) -> None:
    """Delete the model with its stored results, or what was downloaded or trained of it."""
    folder = installed().get(name)
    if folder is None and name not in unfinished():
        raise InputError("no neural model of this name is installed", name)
    with _working_on(name) as work:
        if folder:
            with suppress(InputError):
                results_path(NeuralManifest.read(folder)).unlink(missing_ok=True)
            folder.rename(work / "model")  # so that no half of it is ever taken for a model
        shutil.rmtree(work)


def _publish(work: Path) -> None:
    _place("models").mkdir(exist_ok=True)
    (work / "model").rename(_place("models") / work.name)
    shutil.rmtree(work, ignore_errors=True)


def _prepare(source: Path, target: Path, name: str, progress: Progress) -> None:
    from engine.providers.neural.conversion import convert, convert_reviser
    from engine.providers.neural.self_test import self_test

    target.mkdir()
    if (source / MANIFEST).is_file():  # installed on another computer, and carried here
        NeuralManifest.read(source).check(source)
        check_room(target, size_of(source))
        for file in (*FILES, MANIFEST):
            shutil.copyfile(source / file, target / file)
    elif name in CATALOGUE and (difference := CATALOGUE[name].difference):
        check_room(target, size_of(source))
        convert_reviser(source, difference, target, progress)
    else:
        check_room(target, round(CONVERTED_SHARE * sum(file.stat().st_size for file in source.glob(WEIGHTS))))
        convert(source, target, progress)
    progress.begin(Message("Testing"))
    self_test(target, name)


def _name_for(folder: Path) -> str:
    """A published model is known by its weights, whatever its folder is called."""
    if (folder / MANIFEST).is_file():
        origin = NeuralManifest.read(folder).origin
    else:
        origin = sha256(folder / WEIGHTS) if (folder / WEIGHTS).is_file() else ""
    own = _as_name(folder.resolve().name)
    published = next((model for model in CATALOGUE.values() if model.files[WEIGHTS] == origin), None)
    if published and published.difference and not (folder / MANIFEST).is_file():
        return published.name
    name = published.name if published else own
    if origin and name in installed() and NeuralManifest.read(installed()[name]).origin != origin:
        raise InputError("another model is installed as {name}; remove it, or rename this folder", folder, name=name)
    return name


def _as_name(text: str) -> str:
    return re.sub(r"[^\w.-]+", "-", text)[:MAX_NAME].strip(".-") or "model"


@contextmanager
def _working_on(name: str) -> Iterator[Path]:
    """A folder that no other process is using. All but the model outlives a failure there."""
    from filelock import FileLock, Timeout

    work = _place("unfinished") / name
    work.parent.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(work.parent / f"{name}.lock").acquire(timeout=0)
    except Timeout:
        raise InputError("this model is being installed by another window or command", name) from None
    with lock:
        shutil.rmtree(work / "model", ignore_errors=True)  # left by a process that was killed
        work.mkdir(exist_ok=True)
        try:
            yield work
        finally:
            shutil.rmtree(work / "model", ignore_errors=True)


def _place(kind: str) -> Path:
    return data_folder() / "nmt" / kind


def _unknown(model: str | Path) -> InputError:
    names = list(dict.fromkeys([*installed(), *CATALOGUE]))
    return InputError("no such neural model or folder; the models are {names}", model, names=names)
