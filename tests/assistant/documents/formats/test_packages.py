"""The packages of Trados and memoQ."""

import pytest
from lxml import etree

from assistant.documents import translate_document
from assistant.documents.containers.trados import TradosPackage
from engine.base.errors import InputError
from tests.assistant.documents.packing import pack, unpack
from tests.assistant.documents.samples import SAMPLES, exported, load, sdlppx, xliff1

CAT, HOUSE = (xliff1(f'<trans-unit id="1"><source>{each}</source></trans-unit>') for each in ("Le chat", "La maison"))
FILES = {"fr-FR/a.sdlxliff": CAT, "de-DE/a.sdlxliff": CAT, "en-GB/a.sdlxliff": CAT, "en-GB/été/b.sdlxliff": HOUSE}
RESOURCES = {"Tm/a.tmx": "<tmx/>", "Termbases/b.TBX": "<tbx/>", "Tm/c.sdltm": "", "../d.tmx": ""}
PACKAGE = sdlppx(FILES | RESOURCES, ["de-DE", "en-GB"])


def test_a_package_lists_its_english_files_memories_and_termbases():
    package = TradosPackage(PACKAGE, "a.sdlppx")
    assert package.documents == ["en-GB/a.sdlxliff", "en-GB/été/b.sdlxliff"]
    assert (package.memories, package.termbases) == (["Tm/a.tmx"], ["Termbases/b.TBX"])
    assert package.warnings == ["Only Trados reads c.sdltm. Ask the client for TMX or TBX."]


@pytest.mark.parametrize(("name", "written"), [("été", "été".encode("cp850")), ("ét", "ét".encode())])
def test_names_that_the_archive_does_not_mark_as_utf8(name, written):
    data = sdlppx({"en-GB/@@@.sdlxliff": CAT}).replace(b"@@@", written)
    returned = TradosPackage(data, "a.sdlppx").returned({})
    assert f"en-GB/{name}.sdlxliff" in unpack(returned)


def test_the_return_package_has_its_translations_and_no_other_target_language(tmp_path):
    before, after = unpack(PACKAGE), unpack(exported(PACKAGE, "a.sdlppx", tmp_path))
    assert list(after) == [name for name in before if not name.startswith("de-DE")]
    assert [name for name in after if before[name] != after[name]] == ["Projet.sdlproj", *list(FILES)[2:]]
    assert 'Guid="1" PackageType="ReturnPackage"' in after["Projet.sdlproj"]
    assert ">The house</target>" in after["en-GB/été/b.sdlxliff"]


@pytest.mark.parametrize(
    ("second", "status", "percent"), [("Draft", "Started", "50"), ("Translated", "Completed", "100")]
)
def test_the_return_package_reports_progress(second, status, percent):
    files = "".join(
        f'<LanguageFile Guid="{code}" LanguageCode="{code}"><FileVersion PhysicalPath="{code}\\a.sdlxliff"'
        f' FileTimeStamp="2017"/></LanguageFile>'
        for code in ("fr-FR", "en-GB", "de-DE")
    )
    tasks = '<ManualTask Status="Assigned"><TaskFile LanguageFileGuid="en-GB"/><TaskFile LanguageFileGuid="de-DE"/>'
    tasks += '</ManualTask><AutomaticTask><Report PhysicalPath="Reports\\a.xml"/></AutomaticTask></PackageProject>'
    parts = unpack(PACKAGE) | {"Reports/a.xml": "<report/>"}
    parts["Projet.sdlproj"] = parts["Projet.sdlproj"].replace("</PackageProject>", files + tasks)
    segments = f'<a><seg-defs><seg conf="Translated"/><seg conf="{second}"/><seg locked="true"/></seg-defs></a>'
    returned = unpack(TradosPackage(pack(parts), "a.sdlppx").returned({"en-GB/a.sdlxliff": segments.encode()}))
    project = etree.fromstring(returned["Projet.sdlproj"].encode())
    (task,), (source, target) = project.iter("ManualTask"), project.iter("FileVersion")
    assert (task.get("Status"), task.get("PercentComplete"), len(task)) == (status, percent, 1)
    assert source.get("FileTimeStamp") == "2017" < target.get("FileTimeStamp")
    assert "Reports/a.xml" not in returned and project.find("AutomaticTask") is None


def test_files_translated_one_by_one_go_back_together(tmp_path):
    TradosPackage(PACKAGE, "a.sdlppx").export(tmp_path / "a.sdlrpx", {"en-GB/a.sdlxliff": HOUSE.encode()})
    segments = load((tmp_path / "a.sdlrpx").read_bytes(), "a.sdlrpx").segments
    assert [(each.context, each.source.text) for each in segments] == [
        ("a.sdlxliff", "La maison"),
        ("b.sdlxliff", "La maison"),
    ]


def test_it_goes_back_only_as_a_return_package(tmp_path):
    (tmp_path / "a.sdlppx").write_bytes(PACKAGE)
    with pytest.raises(InputError, match=r"goes back as \.sdlrpx"):
        translate_document(tmp_path / "a.sdlppx", tmp_path / "b.sdlppx", pytest.fail)


def test_memoq_keeps_its_skeleton(tmp_path):
    written = unpack(exported(SAMPLES["a.mqxlz"], "a.mqxlz", tmp_path))
    assert written["skeleton.xml"] == "<skeleton/>" and "It dreams." in written["document.mqxliff"]


@pytest.mark.parametrize(
    ("data", "name", "cause"),
    [
        (pack({"a": "b"}), "a.sdlppx", "no project file"),
        (sdlppx({"fr-FR/a.sdlxliff": CAT}), "a.sdlppx", "no file to translate"),
        (sdlppx({"en-GB/a.sdlxliff": CAT[:-20]}), "a.sdlppx", r"\(en-GB/a.sdlxliff\), line 2: the XML is damaged"),
        (pack({"a": "b"}), "a.mqxlz", "no XLIFF"),
    ],
    ids=range(4),
)
def test_refusals(data, name, cause):
    with pytest.raises(InputError, match=cause):
        load(data, name)
