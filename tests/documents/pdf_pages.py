"""Reads a PDF as a person would: its words, and the ink on its rendered pages."""
import html
import io
import re
import subprocess

from PIL import Image

SECTIONS = [8, 10, 5, 7, 10]
ROWS = [f"{s + 1}.{r + 1}" for s, count in enumerate(SECTIONS) for r in range(count)]
WORD = re.compile(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>')
SCALE = 3  # pixels to the point


def output(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, check=True)
    assert done.stderr == b"", done.stderr
    return done.stdout


class Pdf:
    def __init__(self, path):
        self.path = path
        output("qpdf", "--check", path)
        pages = output("pdftotext", "-raw", path, "-").decode().split("\f")[:-1]
        self.pages = [" ".join(page.split()) for page in pages]
        self.text = " ".join(self.pages)

    def words(self, page):
        """(text, (left, top, right, bottom)) in points, on a page counted from 1."""
        boxes = output("pdftotext", "-bbox", "-f", page, "-l", page, self.path, "-").decode()
        return [(html.unescape(found[4]), tuple(map(float, found[:4])))
                for found in WORD.findall(boxes)]

    def picture(self, page):
        return Image.open(io.BytesIO(output("pdftoppm", "-r", 72 * SCALE, "-f", page, "-l", page,
                                            self.path)))

    def ticks(self):
        """{row: "Pass" or "NG"}, by the ink inside the form's boxes."""
        rows = []
        for page in range(1, len(self.pages) + 1):
            if len(rows) == len(ROWS):
                break
            words, picture = self.words(page), self.picture(page)
            for box in sorted((box for text, box in words if text == "Pass"), key=lambda b: b[1]):
                pair = [("Pass", box), ("NG", min(b for text, b in words
                                                  if text == "NG" and b[1] == box[1]))]
                rows.append([text for text, (x, y, _, _) in pair
                             if ink(picture, (x - 9.5, y + 1.8, x - 4, y + 7)) > 0.05])
        assert len(rows) == len(ROWS) and all(len(marks) <= 1 for marks in rows)
        return {row: marks[0] for row, marks in zip(ROWS, rows) if marks}


def ink(picture, box):
    """The dark share of a box, which is given in points."""
    shades = picture.crop([round(side * SCALE) for side in box]).convert("L").histogram()
    return sum(shades[:150]) / sum(shades)


def rows_marked(ticks, mark):
    return [row for row in ticks if ticks[row] == mark]
