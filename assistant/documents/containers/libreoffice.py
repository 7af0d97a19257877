"""Converting a document with LibreOffice, where it is installed.

Each conversion has a temporary profile, so it neither disturbs the user's own LibreOffice nor inherits its settings.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.documents.containers.files import read_bytes
from assistant.documents.containers.programs import find_program, run_program, windows_program_folders
from engine import SILENT, InputError, Progress

MAX_SECONDS = 120

# No macro runs, and nothing that a document links to is fetched.
_SETTINGS = {
    "Common/Security/Scripting": {
        "DisableMacrosExecution": "true",
        "MacroSecurityLevel": "3",
        "DisableActiveContent": "true",
        "BlockUntrustedRefererLinks": "true",
    },
    "Common/Misc": {"UseLocking": "false"},
    "Writer/Content/Update": {"Link": "2"},  # "never", which the two applications number differently
    "Calc/Content/Update": {"Link": "1"},
}
# Those settings miss a linked picture in a .doc, so the providers of HTTP, WebDAV, FTP, CMIS and GIO are removed too.
_PROVIDERS = "Configuration/ContentProviders/Local/SecondaryKeys/Office/ProviderData"
_NETWORK_PROVIDERS = ("3", "4", "4a", "6", "12", "12a", "12b", "43", "999")


def find_libreoffice() -> Path | None:
    if sys.platform == "win32":
        locations = [folder / "LibreOffice/program/soffice.exe" for folder in windows_program_folders()]
    elif sys.platform == "darwin":
        locations = [root / "Applications/LibreOffice.app/Contents/MacOS/soffice" for root in (Path("/"), Path.home())]
    else:
        locations = sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True)
    return find_program("TRUCHEMENT_LIBREOFFICE", ("soffice", "libreoffice"), locations)


def convert(
    data: bytes, suffix: str, target: str, name: str, progress: Progress = SILENT, seconds: float = MAX_SECONDS
) -> bytes:
    """From the format of `suffix` to that of `target`, as in ".doc" to ".docx". `name` is for messages.

    `progress.advance(0)` is called meanwhile, and may raise to cancel.
    """
    program = find_libreoffice()
    if program is None:
        raise InputError("this needs LibreOffice, which is free: install it from libreoffice.org", name)
    with TemporaryDirectory(prefix="truchement-", ignore_cleanup_errors=True) as temporary:
        folder = Path(temporary)
        source, result = folder / f"document{suffix}", folder / "converted" / f"document{target}"
        source.write_bytes(data)
        command: list[str | Path] = [program, f"-env:UserInstallation={_new_profile(folder).as_uri()}"]
        command += "--headless", "--norestore", "--convert-to", target[1:], "--outdir", result.parent, source
        if suffix.lower() in (".html", ".htm"):  # its default filter drops a page's first paragraph
            command.append("--infilter=HTML (StarWriter)")
        # What it leaves behind when it is killed goes with the folder.
        environment = dict.fromkeys(("TMPDIR", "TMP", "TEMP"), temporary)
        if not (run_program("LibreOffice", command, folder, name, seconds, progress, environment) and result.exists()):
            raise InputError("LibreOffice could not convert it; it may be damaged or protected by a password", name)
        return read_bytes(result)


def _new_profile(folder: Path) -> Path:
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}">'
        f'<prop oor:name="{key}" oor:op="fuse"><value>{value}</value></prop></item>'
        for path, settings in _SETTINGS.items()
        for key, value in settings.items()
    )
    removals = "".join(f'<node oor:name="Provider{number}" oor:op="remove"/>' for number in _NETWORK_PROVIDERS)
    items += f'<item oor:path="/org.openoffice.ucb.{_PROVIDERS}">{removals}</item>'
    user = folder / "profile" / "user"
    user.mkdir(parents=True)
    (user / "registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>', encoding="utf-8"
    )
    return user.parent
