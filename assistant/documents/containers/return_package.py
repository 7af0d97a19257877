"""Turning the project file of a Trados package into that of its return package."""

import posixpath
from collections.abc import Collection, Mapping
from datetime import UTC, datetime

from assistant.documents.containers.xml_parsing import Element, XmlTree

_FINISHED = ("Translated", "ApprovedTranslation", "ApprovedSignOff")


def mark_returned(project: Element, documents: Mapping[str, bytes], others: Collection[str]) -> list[str]:
    """`documents` are ours, by their paths in small letters, and `others` the languages that we do not return.

    Gives the paths of the reports, which the project no longer lists. Its ids stay, as Trados finds it by them.
    """
    now = f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%S.%f}0Z"
    project.attrib.update({"PackageType": "ReturnPackage", "PackageCreatedAt": now})
    reports = [_path(report) for report in project.iter("{*}Report")]
    foreign = [each for each in project.iter("{*}LanguageFile") if each.get("LanguageCode", "").lower() in others]
    ids = {each.get("Guid") for each in foreign}
    foreign += (each for each in project.iter("{*}TaskFile", "{*}OutputFile") if each.get("LanguageFileGuid") in ids)
    for element in (*foreign, *project.iter("{*}Report", "{*}AutomaticTask", "{*}TermbaseConfiguration")):
        element.getparent().remove(element)
    progress: dict[str, tuple[int, int]] = {}
    for file in project.iter("{*}LanguageFile"):
        for version in file.iter("{*}FileVersion"):
            if (data := documents.get(_path(version))) is not None:
                version.attrib.update({"FileTimeStamp": now, "Size": str(len(data))})
                progress[file.get("Guid", "")] = _progress(data, _path(version))
    for task in project.iter("{*}ManualTask"):
        _update_task(task, progress, now)
    return reports


def _update_task(task: Element, progress: Mapping[str, tuple[int, int]], now: str) -> None:
    files = {
        each: progress[name] for each in task.iter("{*}TaskFile") if (name := each.get("LanguageFileGuid")) in progress
    }
    if not files:
        return
    for file, (finished, total) in files.items():
        file.set("Completed", "true" if finished == total else "false")
    finished, total = map(sum, zip(*files.values(), strict=True))
    task.set("PercentComplete", str(100 * finished // total if total else 100))
    task.attrib.update({"Status": "Completed", "CompletedAt": now} if finished == total else {"Status": "Started"})


def _progress(data: bytes, name: str) -> tuple[int, int]:
    """How many segments are finished, of those that are not locked."""
    segments = [
        each for each in XmlTree(data, name).root.iterfind(".//{*}seg-defs/{*}seg") if each.get("locked") != "true"
    ]
    return sum(each.get("conf") in _FINISHED for each in segments), len(segments)


def _path(element: Element) -> str:
    return posixpath.normpath(element.get("PhysicalPath", "").replace("\\", "/")).lower()
