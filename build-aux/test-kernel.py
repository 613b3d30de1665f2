"""The checks of build-aux/test-kernel. Usage: test-kernel.py CLI LINUX-FOLDER SPEC-OR-EDID..."""

import json
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DRIVERS = "drivers/gpu/drm/panel"

# What no panel at hand may have: a fictional spec, changes to its groups, and options.
VARIANTS: dict[str, tuple[str, dict[str, object], list[str]]] = {
    "interlaced": ("lvds8", {"timing": {}}, ["--mode", "74.25 1920 2008 2052 2200 1080 1084 1094 1125 Interlace"]),
    "no-mapping": ("lvds8", {"interface": {"kind": "lvds", "channels": 2, "lanes": 4}}, []),
    "no-size": ("lvds8", {"mechanical": {}}, []),
    "eight-bits-on-three-pairs": (
        "lvds8", {"interface": {"kind": "lvds", "channels": 2, "bits_per_color": 8, "mapping": "jeida-18"}}, []),
    "five-pairs": ("lvds8", {"interface": {"kind": "lvds", "channels": 2, "mapping": "vesa-30"}}, []),
    "rgb565": ("rgb", {"interface": {"kind": "rgb", "bus_bits": 16}}, []),
    "edp-override": ("edp", {"timing": {}}, ["--mode", "595 3840 3888 3920 4000 2400 2403 2409 2480"]),
    "edp-no-identity": ("edp", {"edid": {}}, []),
}

# A finding of dt-validate, and the words by which a snippet announces it.
UPSTREAM = "upstream would still need it, with its vendor prefix"
PORTS = '"ports" in place of the "port" that it requires'
ANNOUNCEMENTS = {
    r"/panel: failed to match any schema with compatible: .*": UPSTREAM,
    r"panel: compatible:0: '[^']*' is not one of .*": UPSTREAM,
    r"panel: unexpected 'compatible'": UPSTREAM,
    r"panel: unexpected 'ports'": PORTS,
    r"panel: 'port' is a required property": PORTS,
    r"panel: 'data-mapping' is a required property": "data-mapping: not stated",
    r"panel: (data-mapping:0: '\w+-30' is not one of .*|unexpected 'data-mapping')": "no mapping for five data pairs",
    r"panel: '(width|height)-mm' is a required property": "width-mm, height-mm: not stated",
    r"backlight: 'pwms' is a required property": "pwms = <&pwm 0 PERIOD_NS>; is required",
}

# What panel_simple_probe() warns of, as conditions on the entry D, and the words that announce each.
LVDS = "D.connector_type == DRM_MODE_CONNECTOR_LVDS"
DPI = "D.connector_type == DRM_MODE_CONNECTOR_DPI"
SIX = "(D.bus_format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG)"
EIGHT = "(D.bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG || D.bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA)"
PROBE_WARNINGS: dict[str, list[str]] = {
    "!D.connector_type": [".connector_type: not stated"],
    "D.connector_type == DRM_MODE_CONNECTOR_eDP": [],
    f"{LVDS} && (D.bus_flags & ~(DRM_BUS_FLAG_DE_LOW | DRM_BUS_FLAG_DE_HIGH))": [],
    f"{LVDS} && !{SIX} && !{EIGHT}": [".bus_format: not stated", "no mapping for five data pairs"],
    f"{LVDS} && (({SIX} && D.bpc != 6) || ({EIGHT} && D.bpc != 8))": [],
    f"D.connector_type && !({LVDS}) && D.bpc != 6 && D.bpc != 8": [".bpc: not stated"],
    f"{DPI} && !D.bus_format": [".bus_format: not stated"],
    f"{DPI} && !D.bus_flags": [".bus_flags: the sampling edge is not stated"],
}


@dataclass
class Snippet:
    name: str
    text: str
    mode: dict[str, int]

    def says(self, words: str) -> bool:
        return words in re.sub(r"\s*\n\s*\* ", " ", self.text)

    def changed(self, old: str, new: str) -> "Snippet":
        assert old in self.text, old
        return Snippet(self.name, self.text.replace(old, new), self.mode)


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, check=False)


def write_snippets(cli: Path, cases: dict[str, list[str]], target: str) -> list[Snippet]:
    """Leaves out the panels that get none."""
    snippets = []
    for name, arguments in cases.items():
        done = run(cli, "timing", *arguments, "--format", target, "--json")
        if done.returncode not in (0, 1):
            sys.exit(f"FAILED: {name}: {done.stderr}")
        result = json.loads(done.stdout)
        if "snippet" in result:
            snippets.append(Snippet(name, result["snippet"], result["mode"]))
        elif name in VARIANTS and target == "dts":
            sys.exit(f"FAILED: the variant {name} gets no snippet")
    return snippets


def make_new(linux: Path, nodes: list[Snippet]) -> list[Snippet]:
    """A panel that Linux knows has a binding of its own, as its node says. It is tried as a new one."""
    bindings = "".join(path.read_text() for path in (linux / "Documentation").rglob("*.yaml"))
    known = set(re.findall(r"[\w-]+,[\w-]+", bindings))
    result = []
    for node in nodes:
        name = re.findall(r'compatible = "([^"]*)"', node.text)[0]
        if name in known and node.says("Linux may know this compatible string already"):
            print(f"{node.name}: Linux knows {name}")
            result.append(node.changed(name, f"{name}-new"))
        else:
            result.append(node)
    return result


def validate(linux: Path, work: Path, snippets: list[Snippet]) -> tuple[list[str], int]:
    """The findings that are not announced, and the number of those that are."""
    blobs = {str(work / f"{i}.dtb"): snippet for i, snippet in enumerate(snippets)}
    faults = []
    announced = 0
    for blob, snippet in blobs.items():
        source = work / "board.dts"
        source.write_text('/dts-v1/;\n/ {\nmodel = "Board";\ncompatible = "linux,dummy-virt";\n'
                          f"#address-cells = <1>;\n#size-cells = <1>;\n{snippet.text}}};\n")
        faults += [f"{snippet.name}: {line}" for line in run("dtc", "-o", blob, source).stderr.splitlines()]
    done = run("dt-validate", "-m", "-s", linux / "schema.json", *blobs)
    # It exits with 0 whatever it finds. Indented lines go on with the finding before them.
    for line in (done.stdout + done.stderr).splitlines():
        match = re.fullmatch(r"(\S+\.dtb)(?::0:0)?: (.*)", line)
        if match is None:
            faults += [] if line[:1].isspace() else [line]
            continue
        snippet, finding = blobs[str(work / Path(match[1]).name)], match[2]
        if finding.startswith("/: failed to match any schema"):
            continue
        several = re.fullmatch(r"panel: Unevaluated properties are not allowed \((.*) \w+ unexpected\)", finding)
        for each in [f"panel: unexpected {name}" for name in several[1].split(", ")] if several else [finding]:
            if any(re.fullmatch(pattern, each) and snippet.says(words) for pattern, words in ANNOUNCEMENTS.items()):
                announced += 1
            else:
                faults.append(f"{snippet.name}: {each}")
    return faults, announced


def rename(snippet: Snippet, number: int) -> str:
    """The kernel has some of our panels already, and the variants share their names."""
    names = re.findall(r"(?m)^static const struct \w+ (\w+)", snippet.text)
    text = re.sub(rf"\b({'|'.join(names)})\b", rf"ours{number}_\1", snippet.text)
    if snippet.says("no mapping for five data pairs"):
        text = re.sub(r"MEDIA_BUS_FMT_RGB101010_1X7X5_\w+", "MEDIA_BUS_FMT_FIXED", text)
    return f'#line 1 "{snippet.name}"\n{text}'


def insert(source: str, table: str, code: str, rows: list[str]) -> str:
    """Puts the code before the table, and the rows at its start."""
    match = re.search(rf"(?m)^static const struct \w+ {table}\[\] = {{\n", source)
    if match is None:
        sys.exit(f"FAILED: the driver has no table {table}")
    return source[:match.start()] + code + match[0] + "\n".join(rows) + "\n" + source[match.end():]


def write_assertions(snippet: Snippet, text: str, number: int) -> str:
    """A function that compiles only if the entry has the mode, and gives the probe nothing to warn of."""
    faults = []
    if mode := re.search(r"struct drm_display_mode (\w+) =", text):
        total = sum(snippet.mode[key] for key in ("hactive", "hfront", "hsync", "hback"))
        faults += [f"{mode[1]}.clock != {snippet.mode['clock_khz']}", f"{mode[1]}.htotal != {total}",
                   f"{mode[1]}.vdisplay != {snippet.mode['vactive']}"]
    if entry := re.search(r"struct panel_desc(_dsi)? (\w+) =", text):
        faults += [re.sub(r"\bD\.", entry[2] + (".desc." if entry[1] else "."), condition)
                   for condition, words in PROBE_WARNINGS.items() if not any(map(snippet.says, words))]
    body = "".join(f"\tBUILD_BUG_ON({fault});\n" for fault in faults)
    return f"static void __used check{number}(void)\n{{\n{body}}}\n"


def compile_driver(linux: Path, name: str, snippets: list[Snippet]) -> list[str]:
    source = (linux / f"{name}.c").read_text()
    for number, snippet in enumerate(snippets):
        text = rename(snippet, number)
        if snippet.says("The EDID's identity is not stated"):
            text = re.sub(r"/\* (EDP_PANEL_ENTRY.*) \*/", r"\1", text).replace("'?'", "'X'").replace("PRODUCT", "1")
        rows = re.findall(r"(?m)^EDP_PANEL_ENTRY.*|\{ \.compatible.*", text)
        text = re.sub(r"(?m)^EDP_PANEL_ENTRY.*", "", text)
        table = re.search(r"In (\w+)\[\]", text)
        source = insert(source, table[1] if table else "platform_of_match",
                        text + write_assertions(snippet, text, number), rows)
    (linux / DRIVERS / f"{name}.c").write_text(source)
    # With W=1, an entry that no table refers to is an error too.
    done = run("make", "-s", "-C", linux, "W=1", f"{DRIVERS}/{name}.o")
    return (done.stderr.splitlines() or ["make failed"]) if done.returncode != 0 or done.stderr else []


def get_cases(work: Path, files: list[str]) -> dict[str, list[str]]:
    cases = {file: [file] for file in files}
    for name, (base, changes, options) in VARIANTS.items():
        spec = json.loads((ROOT / f"tests/specs/fictional-{base}.json").read_text())
        (work / f"{name}.json").write_text(json.dumps(spec | changes))
        cases[name] = [str(work / f"{name}.json"), *options]
    return cases


def check(cli: Path, linux: Path, work: Path, files: list[str]) -> list[str]:
    cases = get_cases(work, files)
    nodes, simple, edp = (write_snippets(cli, cases, target) for target in ("dts", "drm", "edp"))
    faults, announced = validate(linux, work, make_new(linux, nodes))
    faults += compile_driver(linux, "panel-simple", simple)
    faults += compile_driver(linux, "panel-edp", edp)

    # A checker that has stopped looking would pass everything.
    node, entry = (next(each for each in group if each.name == "interlaced") for group in (nodes, simple))
    for what, noticed in {
        "a node with no hactive": validate(linux, work, [node.changed("hactive =", "width =")])[0],
        "a wrong .bpc": compile_driver(linux, "panel-simple", [entry.changed(".bpc = 8", ".bpc = 6")]),
        "an unknown delay": compile_driver(linux, "panel-edp", [edp[0].changed(".unprepare =", ".rest =")]),
    }.items():
        faults += [] if noticed else [f"{what} went unnoticed"]

    print(f"{len(nodes)} nodes, with {announced} findings that they announce; "
          f"{len(simple)} entries in panel-simple.c and {len(edp)} in panel-edp.c")
    return faults


def main() -> None:
    with tempfile.TemporaryDirectory() as work:
        faults = check(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), Path(work), sys.argv[3:])
    if faults:
        sys.exit("\n".join(["FAILED:", *faults]))
    print("Passed")


if __name__ == "__main__":
    main()
