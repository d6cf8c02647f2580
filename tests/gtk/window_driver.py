"""Drives the real lcmqa-gtk under Xvfb: keys and clicks by xdotool, and a look by probe.c."""
import contextlib
import json
import os
import pathlib
import re
import socket
import subprocess
import tempfile
import time

from PIL import Image, ImageChops, ImageGrab, ImageOps, ImageStat

HERE = pathlib.Path(__file__).resolve().parent
BUILD = pathlib.Path(os.environ.get("LCMQA_BUILD", HERE.parent.parent / "build")).resolve()
WIDTH, HEIGHT = 1366, 768
PAUSE = 0.2  # between a person's keys: longer than the silence that ends a scan
LEAKS = {"LSAN_OPTIONS": f"suppressions={HERE / 'toolkit-leaks.txt'}:print_suppressions=0"}
QUARK_TABLE_BYTES = "16384"  # GLib abandons its first one, with no frame to suppress it by
VIRTUAL = ("--fixture", "virtual", "--seed", "7", "--module", "WH1602B2", "--operator", "Mei")
UNATTENDED = (*VIRTUAL, "--inspector", "virtual")


@contextlib.contextmanager
def x_server():
    """Starts an X server of its own, and gives its display name."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-noreset",
               "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield ":" + server.stdout.readline().decode().strip()
        finally:
            server.terminate()


def walk(widgets):
    for widget in widgets:
        yield widget
        yield from walk(widget["children"])


def text_of(widget):
    return "\n".join(part["text"] for part in walk([widget]) if part.get("text"))


class Window:
    """One lcmqa-gtk, with its home and its database in `folder`."""

    def __init__(self, display, folder, *args, language="en"):
        self.display, self.folder, self.language = display, folder, language
        self.sockets = tempfile.TemporaryDirectory()  # a socket's path must be short
        self.toolkit_leaks = False
        self.log = folder / "window.log"
        self.env = dict(
            os.environ, DISPLAY=display, GDK_BACKEND="x11", HOME=str(folder),
            XDG_CONFIG_HOME=str(folder / "config"), XDG_DATA_HOME=str(folder / "data"),
            XDG_CACHE_HOME=str(folder / "cache"), LC_ALL="C.UTF-8", LANGUAGE=language,
            G_DEBUG="fatal-criticals", GTK_MODULES=str(BUILD / "tests/gtk/libprobe.so"),
            LCMQA_PROBE=self.sockets.name + "/probe", NO_AT_BRIDGE="1", GIO_USE_VFS="local",
            GSETTINGS_BACKEND="memory", GTK_PRINT_BACKENDS="file",
            DBUS_SESSION_BUS_ADDRESS="disabled:", DBUS_SYSTEM_BUS_ADDRESS="disabled:", **LEAKS)
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [BUILD / "lcmqa-gtk", "--db", folder / "lcmqa.db", *map(str, args)],
                env=self.env, cwd=folder, stderr=log)

    def close(self):
        """Ends the program if it still runs, and gives its exit status."""
        self.process.terminate()
        status = self.process.wait(timeout=120)
        self.sockets.cleanup()
        log = self.log.read_text()
        assert not any(word in log for word in ("CRITICAL", "ERROR: Address", "runtime error")), log
        leaked = re.findall(r"AddressSanitizer: (\d+) byte.s. leaked", log)
        assert self.toolkit_leaks or leaked in ([], [QUARK_TABLE_BYTES]), log
        return status

    def widgets(self):
        assert self.process.poll() is None, self.log.read_text()
        with socket.socket(socket.AF_UNIX) as probe:
            if probe.connect_ex(self.env["LCMQA_PROBE"]) != 0:
                return []
            return json.load(probe.makefile("rb"))

    def all(self, name):
        return [widget for widget in walk(self.widgets()) if widget["name"] == name]

    def text(self, name):
        """What a widget and its children say; None if it is not on the screen."""
        found = self.all(name)
        return text_of(found[0]) if found else None

    def until(self, condition, timeout=90):
        deadline = time.monotonic() + timeout
        while not (result := condition()):
            assert time.monotonic() < deadline, repr(list(map(text_of, self.widgets())))
            time.sleep(0.04)
        return result

    def wait(self, name, saying=""):
        """Waits for a widget that says this, and gives it. A final newline marks the text's end."""
        return self.until(lambda: [widget for widget in self.all(name)
                                   if saying in text_of(widget) + "\n" and widget["width"] > 1])[0]

    def xdotool(self, *args):
        subprocess.run(["xdotool", *map(str, args)], env=self.env, check=True)

    def focus(self, name="window"):
        """With no window manager, the keyboard follows the pointer."""
        top = self.wait(name)
        self.xdotool("mousemove", top["x"] + 3, top["y"] + 3)

    def press(self, *keys):
        for key in keys:
            time.sleep(PAUSE)
            self.xdotool("key", key)
        time.sleep(PAUSE)

    def scan(self, text, suffix="\n"):
        time.sleep(PAUSE)
        self.xdotool("type", "--delay", "0", "--", text + suffix)

    def type(self, text):
        """At a person's speed."""
        self.xdotool("type", "--delay", "160", "--", text)

    def click(self, name, saying="", across=0.5, down=0.5):
        self.until(lambda: self.wait(name, saying)["enabled"])
        time.sleep(0.1)  # for the layout to settle
        widget = self.wait(name, saying)
        self.xdotool("mousemove", int(widget["x"] + widget["width"] * across),
                     int(widget["y"] + widget["height"] * down), "click", "1")

    def fill(self, name, text):
        self.click(name)
        self.xdotool("key", "ctrl+a", "BackSpace")
        self.until(lambda: self.text(name) == "")
        if text:
            (self.type if self.all("serial") else lambda text: self.scan(text, ""))(text)
        self.until(lambda: self.text(name) == text)

    def answer_dialog(self, name, *texts):
        """Types into a dialog's fields in turn, presses Enter, and waits for it to go."""
        self.focus(name)
        self.xdotool("key", "ctrl+a")
        self.scan("\t".join(map(str, texts)), "")
        self.press("Return")
        self.until(lambda: not self.all(name))
        self.focus()

    def choose_file(self, name):
        """A name in the dialog's own folder: GTK's completion trips over a path typed at speed."""
        self.focus("GtkFileChooserDialog")
        if not self.all("GtkFileChooserEntry"):
            self.press("ctrl+l")
        self.wait("GtkFileChooserEntry")
        self.answer_dialog("GtkFileChooserDialog", name)

    def picture(self):
        time.sleep(0.2)  # for the paint
        return ImageGrab.grab(xdisplay=self.display)

    def check_fit(self, name):
        """The window must not have outgrown the screen. $LCMQA_SCREENSHOTS keeps a picture."""
        folder = os.environ.get("LCMQA_SCREENSHOTS")
        if folder:
            self.picture().save(f"{folder}/{name}-{self.language}.png")
        window = self.wait("window")
        assert window["width"] <= WIDTH and window["height"] <= HEIGHT, name

    def question(self):
        """Waits for a question or the verdict. Gives the question's title, or None."""
        self.until(lambda: self.all("verdict") or self.all("bench-title") or
                   any(button["enabled"] for button in self.all("confirm")))
        return self.text("prompt-title")

    def answer(self, *keys):
        """Presses keys, and waits until the question has gone."""
        before = self.text("prompt-count")
        self.press(*keys)
        self.until(lambda: self.text("prompt-count") != before)

    def choice_on_glass(self):
        """The key of the picture that looks most like the simulated glass, by its pixels."""
        screen = self.picture().convert("L")

        def lit(widget):
            x, y = widget["x"], widget["y"]
            area = screen.crop((x, y, x + widget["width"], y + widget["height"]))
            paper = Image.new("L", area.size, area.getpixel((0, 0)))
            glass = ImageChops.difference(area, paper).point(lambda v: v > 40 and 255).getbbox()
            return ImageOps.autocontrast(area.crop(glass).resize((64, 24), Image.BOX))

        glass = lit(self.wait("glass"))
        distances = [ImageStat.Stat(ImageChops.difference(glass, lit(choice))).rms[0]
                     for choice in sorted(self.all("choice"), key=lambda c: (c["y"], c["x"]))]
        return str(1 + distances.index(min(distances)))

    def pass_questions(self, until=None):
        """Answers as for a good unit, up to the verdict or a question that shows `until`."""
        while self.question() is not None and not (until and self.all(until)):
            self.answer(self.choice_on_glass() if self.all("choice") else "Return")

    def verdict(self, serial):
        self.wait("verdict-unit", serial + " ")
        return self.text("verdict-word")
