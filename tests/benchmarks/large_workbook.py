"""Processor time and peak memory to translate a workbook of many numbers and four texts, beside openpyxl's.

python -m tests.benchmarks.large_workbook [--rows 90000] [--suffix .xlsx]
"""

import argparse
import io
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl

from tests.assistant.documents import office_files as office
from tests.assistant.documents.packing import pack, unpack

COLUMNS, SHEET = 30, "xl/worksheets/sheet1.xml"
TEXTS = ["Relevé des températures", "Nom de la station", "Valeur du matin", "Valeur du soir"]
TRANSLATE = "import sys; from assistant.cli.main import main; sys.exit(main(['translate', '--fast', *sys.argv[1:]]))"
PEER = "import sys, openpyxl; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[3])"
MAKE = "import sys; from tests.benchmarks.large_workbook import make; make(sys.argv[1], int(sys.argv[2]))"


def make(path, rows):
    if path.endswith(".ods"):
        Path(path).write_bytes(office.ods({"A": [TEXTS, *([row % 97] * COLUMNS for row in range(rows))]}))
        return
    workbook, packed = openpyxl.Workbook(), io.BytesIO()
    workbook.active.append(TEXTS)
    workbook.save(packed)
    letters = [openpyxl.utils.get_column_letter(column + 1) for column in range(COLUMNS)]
    cells = ("".join(f'<c r="{each}{row}"><v>{row % 97}</v></c>' for each in letters) for row in range(2, rows + 2))
    numbers = "".join(f'<row r="{row}">{each}</row>' for row, each in enumerate(cells, 2))
    parts = unpack(packed.getvalue())
    parts[SHEET] = parts[SHEET].replace("</sheetData>", numbers + "</sheetData>")
    Path(path).write_bytes(pack(parts))


def measure(code, *arguments):
    process = subprocess.Popen([sys.executable, "-c", code, *map(str, arguments)], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    return "failed" if status else f"{usage.ru_utime + usage.ru_stime:.1f} s, {usage.ru_maxrss / 1000:.0f} MB"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=90_000)
    parser.add_argument("--suffix", choices=[".xlsx", ".ods"], default=".xlsx")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        source, target = (Path(folder, name + options.suffix) for name in "ab")
        measure(MAKE, source, options.rows)  # in a process of its own, since a child starts with its parent's peak
        print(f"{options.rows * COLUMNS:,} numbers, {source.stat().st_size / 1e6:.1f} MB")
        print("truchement translate:", measure(TRANSLATE, source, "-o", target), flush=True)
        if options.suffix == ".xlsx":
            print("openpyxl, loading and saving:", measure(PEER, source, "-o", target))


if __name__ == "__main__":
    main()
