"""The libraries that Qt's Linux wheels expect of the system. Without them Qt aborts, and does not say what to install.

Set-up imports this before anything is installed, so it uses the standard library alone.
"""

import ctypes
import os
import shlex
import shutil
import sys
from collections.abc import Mapping, Sequence

# Each library with its package on Debian and on Arch. The RPM systems find a package by its library's name.
_ALWAYS = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libgthread-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
_ON_X11 = {
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render.so.0": ("libxcb-render0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
}
_PACKAGES = _ALWAYS | _ON_X11


def uses_x11(environment: Mapping[str, str] = os.environ) -> bool:
    """Whether Qt would open its windows through X11."""
    platform = environment.get("QT_QPA_PLATFORM") or ("wayland" if environment.get("WAYLAND_DISPLAY") else "xcb")
    return platform.startswith("xcb")


def missing_libraries(*, x11: bool) -> list[str]:
    if sys.platform != "linux":
        return []
    return [library for library in (_PACKAGES if x11 else _ALWAYS) if not _loads(library)]


def install_commands(libraries: Sequence[str]) -> list[list[str]]:
    """What root must run to get the libraries; nothing if this system's package manager is not one that we know."""
    debian, arch = ({_PACKAGES[library][system] for library in libraries} for system in (0, 1))
    if shutil.which("apt-get"):
        return apt_commands(sorted(debian))
    if shutil.which("pacman"):
        return [["pacman", "-S", "--needed", "--noconfirm", *sorted(arch)]]
    for manager in filter(shutil.which, ("dnf", "zypper")):
        return [[manager, "install", "-y", *(f"{library}()(64bit)" for library in libraries)]]
    return []


def apt_commands(packages: Sequence[str]) -> list[list[str]]:
    return [["apt-get", "update"], ["apt-get", "install", "-y", *packages]]


def shell_line(commands: Sequence[Sequence[str]]) -> str:
    """The commands as one line that a user can paste."""
    return " && ".join(shlex.join(["sudo", *command]) for command in commands)


def advice(libraries: Sequence[str]) -> str:
    if commands := install_commands(libraries):
        return f"the window needs system libraries that are missing. Run: {shell_line(commands)}"
    return f"the window needs system libraries that are missing. Install: {', '.join(libraries)}"


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
