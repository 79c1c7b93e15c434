"""How the time and the memory of reading grow with the rows: python benchmarks/reading.py [ROWS]."""

import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import openpyxl

from nucreg import read_data
from nucreg.data.history_files import read_history
from nucreg.data.input_tables import open_inputs
from nucreg.tables.options import Options
from nucreg.units.dimension import TEMPERATURE

ICARTT = (
    "16, 1001\nA\nB\nC\nD\n1, 1\n2020, 1, 5, 2020, 2, 1\n1\n"
    "Time_Start, s\n2\n0.1, 1\n-9999, -9999\nT, K\np, hPa\n0\n0\n"
)


def stream(path: Path) -> None:
    with open_inputs(path, {"T": TEMPERATURE}, Options()) as table:
        for _ in table.chunks(5_000):
            pass


def history(path: Path) -> None:
    read_history(path, Options())


def text(header: str, line: Callable[[int], str]) -> Callable[[Path, int], None]:
    def write(path: Path, rows: int) -> None:
        path.write_text(header + "".join(line(row) + "\n" for row in range(rows)))

    return write


def workbook(path: Path, rows: int) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["drop", "T_f [K]", "d [um]"])
    for row in range(rows):
        sheet.append([row, 236 + row % 100 / 100, 20])
    book.save(path)


DROPS = text("drop,T_f [K],d [um]\n", lambda row: f"{row},236.{row % 1000},20")
SOUNDING = text(
    "    HGHT   TEMP   RELH\n       m      C      %\n", lambda row: f"{row:8}  -36.5" + "     80" * (row % 2)
)
LOG = text("time,T [K]\n", lambda row: f"{row // 3600 % 24}:{row // 60 % 60:02}:{row % 60:02},236.5")
WIDE = text("T [K],note\n", lambda row: "236.5," + "x" * 500)
# name → how it is written, how it is read, and the share of ROWS that it gets
CASES = {
    "CSV, whole": (DROPS, read_data, 1.0),
    "history by the clock, whole": (LOG, history, 1.0),
    "workbook, whole": (workbook, read_data, 0.1),
    "CSV, streamed": (DROPS, stream, 1.0),
    "ICARTT, streamed": (text(ICARTT, lambda row: f"{row}, 2365, 800"), stream, 1.0),
    "sounding, streamed": (SOUNDING, stream, 1.0),
}


def processor_seconds(read: Callable[[Path], object], path: Path) -> float:
    start = time.process_time()
    read(path)
    return time.process_time() - start


def peak_megabytes(path: Path) -> float:
    tracemalloc.start()
    stream(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main(rows: int) -> None:
    print("| file | rows | µs a row | time for ten times the rows |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small"), Path(folder, "large")
        for name, (write, read, share) in CASES.items():
            count = int(rows * share)
            write(small, count // 10)
            write(large, count)
            short = min(processor_seconds(read, small) for _ in range(2))
            long = processor_seconds(read, large)
            print(f"| {name} | {count:,} | {long / count * 1e6:.1f} | {long / short:.1f}× |", flush=True)
        for count in (rows // 10, rows):
            WIDE(large, count)
            print(f"Streaming {large.stat().st_size / 1e6:.0f} MB takes at most {peak_megabytes(large):.0f} MB.")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 200_000)
