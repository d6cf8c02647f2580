#!/usr/bin/python3
"""Brings the .po files up to date with the texts in the C, .ui and shipped data files.

Lists the texts that have no translation, and exits 1 if there are any. With --check no file
changes, and only the texts under station/gtk are looked at: new data may ship in English.
"""
import json
import pathlib
import re
import subprocess
import sys
import tempfile

HERE = pathlib.Path(__file__).resolve().parent
ROOT = HERE.parents[2]
ROOMS = ["schema", "fixtures", "drivers", "procedures", "station"]
# The keys of data files whose values the window shows.
SHOWN_KEYS = {"criteria": "fault", "blemishes": "fault", "forms": "label|title", "modules": "label"}
# Shown by the window, from code that knows nothing of gettext.
UNMARKED = ["no limit", "no variation", "stopped before the end", "not reached", "answers",
            "in step", "simulated"]


def data_texts() -> list[str]:
    data = ROOT / "schema/data"
    texts = UNMARKED + [path.stem for path in sorted(data.glob("procedures/*.yaml"))]
    for folder, keys in SHOWN_KEYS.items():
        for path in sorted(data.glob(f"{folder}/*.yaml")):
            text = path.read_text("utf-8")
            found = re.findall(rf'[ {{](?:{keys}): (?:"(.*?)"|([^,}}\n]+))', text)
            texts += [quoted or plain for quoted, plain in found]
    return texts


def write_template(folder: pathlib.Path, own_only: bool) -> pathlib.Path:
    marked, template = folder / "data.c", folder / "lcmqa.pot"
    marked.write_text("".join(f"N_({json.dumps(text, ensure_ascii=False)});\n"
                              for text in ([] if own_only else data_texts())), "utf-8")
    sources = sorted(path for room in (["station/gtk"] if own_only else ROOMS)
                     for kind in ("c", "ui") for path in (ROOT / room).rglob(f"*.{kind}"))
    subprocess.run(["xgettext", "--from-code=UTF-8", "--keyword=_", "--keyword=N_", "--no-location",
                    "-o", template, *sources, marked], check=True, capture_output=True)
    return template


def main() -> int:
    missing, check = False, "--check" in sys.argv
    with tempfile.TemporaryDirectory() as folder:
        template = write_template(pathlib.Path(folder), check)
        for catalogue in sorted(HERE.glob("*.po")):
            merged = subprocess.check_output(
                ["msgmerge", "--quiet", "--no-fuzzy-matching", catalogue, template])
            merged = subprocess.check_output(
                ["msgattrib", "--no-obsolete", "--no-wrap"], input=merged)
            merged = re.sub(rb'"POT-Creation-Date: .*\n', b"", merged)
            if not check:
                catalogue.write_bytes(merged)
            for text in re.findall(r'^msgid (".+")\nmsgstr ""$', merged.decode(), re.MULTILINE):
                print(f"{catalogue.name}: no translation of {text}")
                missing = True
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
