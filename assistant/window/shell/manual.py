"""The manual, read offline from the pages that are installed with the program."""

from importlib import metadata
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QTextDocument
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QTextBrowser, QVBoxLayout, QWidget

import resources
from assistant.window.widgets.labels import button
from assistant.window.widgets.markup import style_sheet
from assistant.window.widgets.sizing import resize_within_screen
from assistant.window.widgets.wording import tr

CONTENTS = "README.md"
PICTURE_WIDTH = 800  # pixels
_STYLE = "h2 { font-size: x-large; } th { text-align: left; }"


class ManualDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Manual"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.page, self.search = _Browser(), QLineEdit(placeholderText=tr("Find in this page"))
        self.search.setAccessibleName(tr("Find in this page"))
        self.search.returnPressed.connect(self._find)
        row = QHBoxLayout()
        for title, go in ((tr("Back"), self.page.backward), (tr("Contents"), self.page.home)):
            row.addWidget(each := button(title, go))
            each.setAutoDefault(False)
        row.addWidget(self.search)
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(self.page)
        resize_within_screen(self, PICTURE_WIDTH + 100, 700)
        self.page.follow(QUrl(CONTENTS))

    def _find(self) -> None:
        if not self.page.find(self.search.text()):
            self.page.moveCursor(self.page.textCursor().MoveOperation.Start)
            self.page.find(self.search.text())


class _Browser(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName(tr("Manual"))
        self.document().setDefaultStyleSheet(style_sheet() + _STYLE)
        self.document().setDocumentMargin(20)
        self.anchorClicked.connect(self.follow)
        self._folder = manual_folder()

    def follow(self, link: QUrl) -> None:
        """A link to a file outside the manual, such as source code, leads nowhere."""
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
        elif not link.path() or (link.path().endswith(".md") and (self._folder / link.path()).is_file()):
            self.setSource(link, QTextDocument.ResourceType.HtmlResource)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        path = self._folder / QUrl(name).path()
        if path.suffix == ".md":
            return page_html(path.read_text("utf-8"))
        picture = QImage(str(path))
        if picture.width() > PICTURE_WIDTH * self.devicePixelRatioF():
            width = round(PICTURE_WIDTH * self.devicePixelRatioF())
            picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(max(1.0, picture.width() / PICTURE_WIDTH))
        return picture


def manual_folder() -> Path:
    """Beside the code in a clone or the stand-alone program; pip installs it among the system's shared data."""
    if ((beside := resources.FOLDER.parent / "docs") / "guide.md").is_file():
        return beside
    installed = (Path(file.locate()) for file in metadata.files("truchement") or () if file.name == "guide.md")
    return next(installed, beside / "guide.md").resolve().parent


def page_html(markdown: str) -> str:
    """Each heading gets the anchor that links to it use."""
    from markdown_it import MarkdownIt

    from assistant.documents.formats.markdown.anchors import heading_anchors

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = parser.parse(markdown)
    titles = [(opening, title.content) for opening, title in pairwise(tokens) if opening.type == "heading_open"]
    for (opening, _), anchor in zip(titles, heading_anchors(title for _, title in titles), strict=True):
        opening.attrSet("id", anchor)
    return parser.renderer.render(tokens, parser.options, {})
