# PyInstaller's recipe for the stand-alone program. bundle.py runs it, and has drawn the icons in build/.
import re
import sys
from importlib.metadata import version
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

from assistant.documents.formats import SUFFIXES

ROOT = Path(SPECPATH).parent
ICON = {"win32": str(ROOT / "build/truchement.ico"), "darwin": str(ROOT / "build/truchement.icns")}.get(sys.platform)

# Commands and file formats are imported by name, where PyInstaller cannot see it.
modules = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for package in ("assistant", "engine")
    for path in (ROOT / package).rglob("*.py")
]
resources = [
    (path, path.parent.relative_to(ROOT))
    for folder in ("resources", "docs")
    for path in (ROOT / folder).rglob("*")
    if path.is_file() and path.suffix not in (".py", ".pyc")
]

analysis = Analysis(
    [ROOT / "packaging/entry.py"],
    pathex=[ROOT],
    hiddenimports=[*modules, "sacrebleu.tokenizers.tokenizer_13a"],
    datas=[
        *resources,
        *collect_data_files("simplemma", includes=["**/en.*", "**/fr.*"]),
        *copy_metadata("truchement", recursive=True),  # for the libraries' licences
    ],
    # readline is under the GPL.
    excludes=["dask", "distributed", "hypothesis", "mypy", "pytest", "readline", "setuptools", "tkinter", "torch"],
    # numba keeps compiled code only for functions whose source it can find.
    module_collection_mode={"engine": "py"},
)
# Qt's GTK theme would bring the builder's GTK, which fails on another desktop's settings and modules.
GTK = re.compile(r"lib(qgtk3|gtk|gdk|atk|atspi|cairo|pango|epoxy|pixman)")
analysis.binaries = [binary for binary in analysis.binaries if not GTK.match(Path(binary[0]).name)]
archive = PYZ(analysis.pure)


def program(name, console):
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=ICON)


programs = [program("truchement", console=True)]
if sys.platform != "linux":  # where a program is made either for the terminal or for the desktop
    programs.append(program("Truchement Desktop", console=False))
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="truchement")

if sys.platform == "darwin":
    documents = {
        "CFBundleTypeExtensions": [suffix[1:] for suffix in SUFFIXES],
        "CFBundleTypeName": "Document to translate",
        "CFBundleTypeRole": "Viewer",
        "LSHandlerRank": "Alternate",
    }
    BUNDLE(
        folder,
        name="Truchement.app",
        icon=ICON,
        version=version("truchement"),
        info_plist={"CFBundleExecutable": "Truchement Desktop", "CFBundleDocumentTypes": [documents]},
    )
