"""Build the stand-alone program for this system, in dist/. Run it as `python3 run.py --bundle`."""

import compileall
import platform
import py_compile
import shutil
import sys
import tarfile
from importlib.metadata import version
from pathlib import Path

import PyInstaller.__main__
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
FOLDER = DIST / "truchement"
ICON = ROOT / "resources" / "icons" / "truchement.svg"


def main() -> None:
    BUILD.mkdir(exist_ok=True)
    if suffix := {"win32": ".ico", "darwin": ".icns"}.get(sys.platform):
        draw_icon(BUILD / f"truchement{suffix}")
    PyInstaller.__main__.run(
        [str(HERE / "truchement.spec"), "--noconfirm", "--log-level=WARN", f"--workpath={BUILD}", f"--distpath={DIST}"]
    )
    # The engine goes as source, which a read-only install would otherwise compile at every start.
    unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
    compileall.compile_dir(FOLDER / "_internal" / "engine", quiet=1, invalidation_mode=unchecked)
    shutil.copy(ROOT / "LICENSE", FOLDER)
    print(pack_for_linux() if sys.platform == "linux" else FOLDER)


def draw_icon(path: Path) -> None:
    reader = QImageReader(str(ICON))
    reader.setScaledSize(QSize(256, 256))
    if not reader.read().save(str(path)):
        raise SystemExit(f"{path}: Qt could not write the icon")


def pack_for_linux() -> Path:
    shutil.copytree(HERE / "linux", FOLDER, dirs_exist_ok=True)
    shutil.copy(ICON, FOLDER)
    path = DIST / f"truchement-{version('truchement')}-linux-{platform.machine()}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(FOLDER, FOLDER.name)
    return path


if __name__ == "__main__":
    main()
