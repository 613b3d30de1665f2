"""The benchmarks behind build-aux/bench. docs/performance.md explains the method."""

import ctypes
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import mean, median

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(sys.argv[1]).resolve()
CORPUS = ROOT.parent / "shared/edid/corpus.tsv"
LOAD_ROUNDS = 7
START_ROUNDS = 21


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


def make_specs(work: Path, count: int) -> Path:
    """Copies of the bundled specs, each under its own name."""
    folder = work / f"specs-{count}"
    if not folder.exists():
        folder.mkdir()
        texts = [path.read_text() for path in sorted((ROOT / "data/panels").glob("*.json"))]
        for at in range(count):
            (folder / f"{at}.json").write_text(texts[at % len(texts)].replace('"model": "', f'"model": "{at:05} ', 1))
    return folder


def bench_inspect(work: Path) -> None:
    if not CORPUS.exists():
        say("inspect --json", "skipped: there is no corpus")
        return
    files = []
    for at, row in enumerate(CORPUS.read_text().splitlines()[1:]):
        files.append(work / f"{at}.bin")
        files[-1].write_bytes(bytes.fromhex(row.split("\t")[2]))
    ours = median(time_calls([[BUILD / "src/cli/panelscope-cli", "inspect", "--json", *files]]) for _ in range(7))
    peer = median(time_calls([["edid-decode", "--check", path] for path in files]) for _ in range(3))
    say(f"inspect --json, {len(files)} EDIDs", f"{ours:.3f} s; edid-decode {peer:.2f} s: {peer / ours:.1f} times as fast")


def bench_load(work: Path) -> None:
    def load(who: str, count: int) -> tuple[float, float]:
        """Seconds and peak megabytes."""
        loaded, seconds, megabytes = subprocess.check_output([BUILD / f"tests/bench/load-{who}", make_specs(work, count)]).split()
        assert int(loaded) == count
        return float(seconds), float(megabytes)

    # A machine's speed drifts within seconds, so each large load is held against its neighbours in time.
    rounds = []
    for _ in range(LOAD_ROUNDS):
        peer_s, _ = load("json-glib", 10000)
        smalls = [load("ours", 1000) for _ in range(5)]
        large_s, large_mb = load("ours", 10000)
        smalls += [load("ours", 1000) for _ in range(5)]
        small_s, small_mb = (mean(column) for column in zip(*smalls))
        rounds.append((small_s, small_mb, large_s, large_mb, peer_s, large_s / small_s, large_s / peer_s))
    small_s, small_mb, large_s, large_mb, peer_s, growth, against_peer = (median(column) for column in zip(*rounds))
    say("Load 1,000 specs", f"{small_s:.2f} s, {small_mb:.0f} MB")
    say("Load 10,000 specs", f"{large_s:.2f} s, {large_mb:.0f} MB: {growth:.1f} and {large_mb / small_mb:.1f} times")
    say("json-glib alone, 10,000, one thread", f"{peer_s:.2f} s: ours takes {against_peer:.2f} times that")


def cpu_seconds(pid: int) -> float:
    return sum(int((task / "schedstat").read_text().split()[0]) for task in Path(f"/proc/{pid}/task").iterdir()) / 1e9


def start(screen: Screen, program: str | Path, data: Path, rest_s: float = 0) -> tuple[float, float, float]:
    """Milliseconds to the first paint; then, after a rest, megabytes and the CPU seconds of another rest."""
    while screen.is_lit():
        time.sleep(0.01)
    begun = time.perf_counter()
    with subprocess.Popen([program], env={**os.environ, "XDG_DATA_HOME": str(data)}, stderr=subprocess.DEVNULL) as app:
        while not screen.is_lit():
            if app.poll() is not None or time.perf_counter() > begun + 20:
                app.kill()
                sys.exit(f"{program} showed no window")
            time.sleep(0.001)
        elapsed = (time.perf_counter() - begun) * 1000
        time.sleep(rest_s)
        megabytes = int(Path(f"/proc/{app.pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6
        used = cpu_seconds(app.pid)
        time.sleep(rest_s)
        used = cpu_seconds(app.pid) - used
        app.terminate()
    return elapsed, megabytes, used


def bench_start(work: Path) -> None:
    screen, ours, empty = Screen(), BUILD / "src/app/panelscope", BUILD / "tests/bench/empty-window"
    (work / "full/panelscope").mkdir(parents=True)
    (work / "full/panelscope/panels").symlink_to(make_specs(work, 10000))
    cases: dict[str, tuple[str | Path, Path]] = {
        "Empty libadwaita window": (empty, work),
        "First window, five panels": (ours, work),
        "First window, 10,000 more": (ours, work / "full"),
    }
    if shutil.which("wxedid"):
        cases["wxEDID"] = ("wxedid", work)
    rounds = [[start(screen, *case)[0] for case in cases.values()] for _ in range(START_ROUNDS)]
    times = [median(column) for column in zip(*rounds)]
    for name, elapsed in zip(cases, times):
        say(name, f"{elapsed:.0f} ms: {elapsed / times[0]:.2f} times the empty window, {elapsed / times[1]:.2f} times ours")
    _, peer_mb, _ = start(screen, empty, work, 1)
    _, our_mb, idle_s = start(screen, ours, work, 6)
    say("Memory of the first window", f"{our_mb:.0f} MB; empty window {peer_mb:.0f} MB: {our_mb - peer_mb:.0f} MB more")
    say("CPU time of an idle window in 6 s", f"{idle_s * 1000:.1f} ms")


def bench_first_visits() -> None:
    visits: dict[str, dict[str, list[float]]] = {}
    for _ in range(START_ROUNDS):
        for line in subprocess.check_output([BUILD / "tests/bench/bench-window"], text=True).splitlines():
            kind, target, microseconds = line.split("\t")
            visits.setdefault(kind, {}).setdefault(target, []).append(int(microseconds) / 1000)
    for kind, targets in visits.items():
        every = sorted(elapsed for times in targets.values() for elapsed in times)
        medians = ", ".join(f"{target} {median(times):.1f}" for target, times in targets.items())
        say(f"First visit to {kind}", f"{medians} ms; 95th percentile {every[len(every) * 95 // 100]:.1f}, most {every[-1]:.1f} ms")


def bench_window(work: Path) -> None:
    bench_first_visits()
    subprocess.run([BUILD / "tests/bench/bench-window", make_specs(work, 10000)], check=True)


def main() -> None:
    parts = {"inspect": bench_inspect, "load": bench_load, "start": bench_start, "window": bench_window}
    with tempfile.TemporaryDirectory() as work:
        for name in sys.argv[2:] or parts:
            parts[name](Path(work))


if __name__ == "__main__":
    main()
