"""Puts virtual benches on the USB bus of a child process, through the stand-in for libusb."""
import json
import subprocess

from conftest import BUILD, ROOT

FOLDER = BUILD / "tests" / "virtual" / "libusb"
LIBRARY = FOLDER / "libusb-1.0.so.0"


def plug_in(env, folder, *boards):
    """Sets up `env`, and returns a function that reads the report on each board."""
    # Without it the child would load the real libusb, and could drive a real board.
    assert LIBRARY.exists(), f"{LIBRARY} is not built"
    report = folder / "usb-report"
    env.update(LD_LIBRARY_PATH=str(FOLDER), LCMQA_USB_BOARDS=";".join(boards),
               LCMQA_USB_REPORT=str(report), LCMQA_DATA_PATH=str(ROOT / "schema" / "data"))
    return lambda: [json.loads(line) for line in report.read_text().splitlines()]


def sanitizer_environment():
    """What a program built without AddressSanitizer needs to load a stand-in built with it."""
    needed = subprocess.run(["ldd", LIBRARY], capture_output=True, text=True, check=True).stdout
    paths = [line.split()[2] for line in needed.splitlines() if "libasan" in line]
    return {"LD_PRELOAD": paths[0], "ASAN_OPTIONS": "detect_leaks=0"} if paths else {}
