import pytest

from assistant import system_libraries

LIBRARIES = ["libxcb-icccm.so.4", "libxcb-keysyms.so.1"]


@pytest.mark.parametrize(
    ("manager", "line"),
    [
        ("apt-get", "Run: sudo apt-get update && sudo apt-get install -y libxcb-icccm4 libxcb-keysyms1"),
        ("pacman", "Run: sudo pacman -S --needed --noconfirm xcb-util-keysyms xcb-util-wm"),
        ("dnf", "Run: sudo dnf install -y 'libxcb-icccm.so.4()(64bit)' 'libxcb-keysyms.so.1()(64bit)'"),
        ("another", "Install: libxcb-icccm.so.4, libxcb-keysyms.so.1"),
    ],
)
def test_the_advice_is_a_line_to_paste(monkeypatch, manager, line):
    monkeypatch.setattr("shutil.which", lambda program: program == manager)
    assert system_libraries.advice(LIBRARIES).endswith(line)


def test_the_x11_libraries_are_missed_only_on_x11(monkeypatch):
    def load(library):
        if library in LIBRARIES:
            raise OSError(library)

    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setattr("ctypes.CDLL", load)
    assert system_libraries.missing_libraries(x11=True) == LIBRARIES
    assert system_libraries.missing_libraries(x11=False) == []


@pytest.mark.parametrize(
    ("environment", "expected"),
    [
        ({"DISPLAY": ":0"}, True),
        ({"WAYLAND_DISPLAY": "wayland-0"}, False),
        ({"WAYLAND_DISPLAY": "wayland-0", "QT_QPA_PLATFORM": "xcb"}, True),
        ({"QT_QPA_PLATFORM": "offscreen"}, False),
    ],
)
def test_uses_x11(environment, expected):
    assert system_libraries.uses_x11(environment) == expected
