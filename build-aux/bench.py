"""The benchmarks behind build-aux/bench. docs/performance.md explains the method."""

import ctypes
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(sys.argv[1]).resolve()
CORPUS = ROOT.parent / "shared/edid/corpus.tsv"
CLI = BUILD / "src/cli/panelscope-cli"
LIST_ROUNDS = 5
START_ROUNDS = 15

# A share of the full sizes, for a quick look.
SCALE = float(os.environ.get("BENCH_SCALE", 1))
N_DUMPS, N_PRODUCTS, N_SPECS = (round(count * SCALE) for count in (140000, 25000, 100000))
N_MAKERS = 400


class Screen:
    """Tells when a window's content has reached the black screen of a bare X server."""

    def __init__(self) -> None:
        self.x11 = ctypes.CDLL("libX11.so.6")
        self.x11.XOpenDisplay.restype = self.x11.XGetImage.restype = ctypes.c_void_p
        self.display = ctypes.c_void_p(self.x11.XOpenDisplay(None))
        self.root = ctypes.c_ulong(self.x11.XDefaultRootWindow(self.display))

    def is_lit(self) -> bool:
        every_plane, z_pixmap = ctypes.c_ulong(0xFFFFFF), 2
        image = ctypes.c_void_p(self.x11.XGetImage(self.display, self.root, 800, 600, 1, 1, every_plane, z_pixmap))
        lit = bool(self.x11.XGetPixel(image, 0, 0))
        self.x11.XDestroyImage(image)
        return lit


def say(what: str, figures: str) -> None:
    print(f"{what:44} {figures}", flush=True)


def time_calls(commands: list[list[str | Path]]) -> float:
    start = time.perf_counter()
    for command in commands:
        subprocess.run(command, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def make_specs(folder: Path) -> int:
    """Copies of the five 15.4-inch specs, each under its own name, a hundred to a folder."""
    texts = [path.read_text() for path in sorted((ROOT / "data/panels").glob("B154*.json"))]
    for at in range(N_SPECS):
        if at % 100 == 0:
            (folder / f"{at // 100:03}").mkdir(parents=True)
        text = texts[at % len(texts)].replace('"model": "', f'"model": "{at:05} ', 1)
        (folder / f"{at // 100:03}/{at:05}.json").write_text(text)
    return N_SPECS


def seal(block: bytearray) -> bytes:
    return bytes(block[:127]) + bytes([-sum(block[:127]) % 256])


def hex_rows(block: bytes, indent: str = "") -> str:
    return "".join(f"{indent}{block[at:at + 16].hex(' ')}\n" for at in range(0, 128, 16))


def make_forms(work: Path) -> list[tuple[bytes, bytes, str]]:
    """A base block, an extension block, and edid-decode's report of the two, for each 15.4-inch panel."""
    forms = []
    for path in sorted((ROOT / "data/panels").glob("B154*.json")):
        base = bytearray(subprocess.check_output([CLI, "edid", path, "-o", "-"], stderr=subprocess.DEVNULL)[:128])
        base[126] = 1
        extension = seal(bytearray(bytes([2, 3, 21, 0, 0x50, *range(1, 17)]) + base[54:72] * 4).ljust(128, b"\0"))
        (work / "form.bin").write_bytes(seal(base) + extension)
        command: list[str | Path] = ["edid-decode", "--skip-hex-dump", "--check", work / "form.bin"]
        forms.append((bytes(base), extension, subprocess.run(command, capture_output=True, text=True).stdout))
    return forms


def make_dumps(folder: Path) -> int:
    """A tree like the Linux Hardware repository's: a folder for each product code, and for each unit a file
    with its bytes and their report. Two in five print the EDID twice, and its base block a third time."""
    chance = random.Random(1)
    folder.mkdir()
    forms = make_forms(folder.parent)
    for at in range(N_DUMPS):
        # A few products have hundreds of units, and many have one.
        product = at if at < N_PRODUCTS else int(N_PRODUCTS * chance.random() ** 3)
        letters = [product % N_MAKERS // 26 + 1, product % N_MAKERS % 26 + 1, 24]
        maker = "".join(chr(64 + letter) for letter in letters)
        form, extension, report = forms[product % len(forms)]
        base = bytearray(form)
        base[8:10] = (letters[0] << 10 | letters[1] << 5 | letters[2]).to_bytes(2, "big")
        base[10:12] = product.to_bytes(2, "little")
        base[12:18] = chance.randbytes(4) + bytes([chance.randint(1, 52), chance.randint(15, 34)])
        base[72:90] = b"\0\0\0\xff\0" + f"SN{at:010}\n".encode()
        base[90:108] = b"\0\0\0\xfc\0" + f"B154 {product:05}\n  ".encode()
        rows = f"{hex_rows(seal(base))}\n{hex_rows(extension)}\n"
        if chance.random() < 0.4:
            rows *= 2
            report += f"\n----------------\n\nBlock 2, Unknown EDID Extension Block 0x00:\n{hex_rows(seal(base), '  ')}"
        place = folder / "Digital" / maker / f"{maker}{product:04X}"
        if at < N_PRODUCTS:
            place.mkdir(parents=True)
        (place / f"{chance.getrandbits(48):012X}").write_text(f"edid-decode (hex):\n\n{rows}----------------\n\n{report}")
    return N_PRODUCTS


def measure(command: list[str | Path], output: Path) -> tuple[float, float]:
    """Seconds and peak megabytes."""
    with open(output, "wb") as stream:
        begun = time.perf_counter()
        with subprocess.Popen(command, stdout=stream) as process:
            _, status, usage = os.wait4(process.pid, 0)
            elapsed = time.perf_counter() - begun
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return elapsed, usage.ru_maxrss * 1024 / 1e6


def bench_library(title: str, folder: Path, rows: int) -> None:
    ours: list[str | Path] = [CLI, "list", "--library", folder]
    peer: list[str | Path] = ["find", folder, "-type", "f", "-printf", "%s %T@ %p\\n"]
    first, second = folder.parent / "first.txt", folder.parent / "second.txt"
    os.sync()
    first_s, first_mb = measure(ours, first)
    rounds = [(*measure(peer, second), *measure(ours, second)) for _ in range(LIST_ROUNDS)]
    peer_s, _, second_s, second_mb = (median(column) for column in zip(*rounds))
    listed = first.read_bytes()
    if listed != second.read_bytes() or listed.count(b"\n") != rows + len(list((ROOT / "data/panels").glob("*.json"))):
        sys.exit(f"{title}: the lists are not as they should be")
    index_mb = max(path.stat().st_size for path in Path(os.environ["XDG_CACHE_HOME"]).glob("panelscope/*")) / 1e6
    say(title, f"{rows:,} rows; the index takes {index_mb:.0f} MB")
    say("  First list", f"{first_s:.1f} s, {first_mb:.0f} MB")
    say("  Second list", f"{second_s:.2f} s, {second_mb:.0f} MB; find {peer_s:.2f} s: {second_s / peer_s:.1f} times")
    subprocess.run([BUILD / "tests/bench/bench-window", folder], check=True)


def bench_dumps(work: Path) -> None:
    bench_library(f"{N_DUMPS:,} dumps", work / "dumps", make_dumps(work / "dumps"))


def bench_specs(work: Path) -> None:
    bench_library(f"{N_SPECS:,} specs", work / "specs", make_specs(work / "specs"))


def bench_inspect(work: Path) -> None:
    if not CORPUS.exists():
        say("inspect --json", "skipped: there is no corpus")
        return
    files = []
    for at, row in enumerate(CORPUS.read_text().splitlines()[1:]):
        files.append(work / f"{at}.bin")
        files[-1].write_bytes(bytes.fromhex(row.split("\t")[2]))
    ours = median(time_calls([[CLI, "inspect", "--json", *files]]) for _ in range(7))
    peer = median(time_calls([["edid-decode", "--check", path] for path in files]) for _ in range(3))
    say(f"inspect --json, {len(files)} EDIDs", f"{ours:.3f} s; edid-decode {peer:.2f} s: {peer / ours:.1f} times as fast")


def start(screen: Screen, program: Path, rest_s: float = 0) -> tuple[float, float]:
    """Milliseconds to the first paint, and megabytes after a rest."""
    while screen.is_lit():
        time.sleep(0.01)
    begun = time.perf_counter()
    with subprocess.Popen([program], stderr=subprocess.DEVNULL) as app:
        while not screen.is_lit():
            if app.poll() is not None or time.perf_counter() > begun + 20:
                app.kill()
                sys.exit(f"{program} showed no window")
            time.sleep(0.001)
        elapsed = (time.perf_counter() - begun) * 1000
        time.sleep(rest_s)
        megabytes = int(Path(f"/proc/{app.pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6
        app.terminate()
    return elapsed, megabytes


def bench_start(work: Path) -> None:
    screen, ours, empty = Screen(), BUILD / "src/app/panelscope", BUILD / "tests/bench/empty-window"
    # Every start but the first shows a panel, which is more work than the start page.
    subprocess.run(["gsettings", "--schemadir", BUILD / "data", "set", "io.github.panelscope.Panelscope", "page", "overview"], check=True)
    rounds = [(start(screen, empty)[0], start(screen, ours)[0]) for _ in range(START_ROUNDS)]
    peer_ms, our_ms = (median(column) for column in zip(*rounds))
    say("First window", f"{our_ms:.0f} ms; empty window {peer_ms:.0f} ms: {our_ms / peer_ms:.2f} times")
    peer_mb, our_mb = (start(screen, program, 2)[1] for program in (empty, ours))
    say("Memory of the first window", f"{our_mb:.0f} MB; empty window {peer_mb:.0f} MB: {our_mb - peer_mb:.0f} MB more")


def bench_switch(work: Path) -> None:
    subprocess.run([BUILD / "tests/bench/bench-window"], check=True)


def main() -> None:
    parts = {"inspect": bench_inspect, "start": bench_start, "switch": bench_switch, "dumps": bench_dumps, "specs": bench_specs}
    if unknown := set(sys.argv[2:]) - set(parts):
        sys.exit(f"There is no part {', '.join(sorted(unknown))}. The parts are {', '.join(parts)}.")
    for name in sys.argv[2:] or parts:
        with tempfile.TemporaryDirectory(prefix="panelscope-bench-") as work:
            os.environ["XDG_CACHE_HOME"] = f"{work}/cache"
            parts[name](Path(work))


if __name__ == "__main__":
    main()
