"""Letterheads, logos, photos, files and printers, with what can go wrong with each."""
import os
import resource
import signal
import struct
import subprocess
import zlib

import pytest
from PIL import Image

from pdf_pages import SCALE, Pdf, output

SHEET = ["report", "sheet", "--serial", "S1"]
RED, BLUE = (220, 0, 0), (0, 0, 220)


@pytest.fixture
def station(lcmqa):
    """With a tested unit, and a good sheet.pdf that no failure may spoil."""
    lcmqa.test("WH1602B2", "--procedure", "electrical")
    (lcmqa.folder / "sheet.pdf").write_text("good")
    return lcmqa


def sheet(station, *args):
    station.run(*SHEET, "-o", "sheet.pdf", *args)
    return Pdf(station.folder / "sheet.pdf")


def assert_unspoilt(station):
    assert (station.folder / "sheet.pdf").read_text() == "good"
    assert not list(station.folder.glob(".lcmqa*"))


def refusal(station, *args, status=2):
    message = station.run(*SHEET, "-o", "sheet.pdf", *args, status=status).stderr
    assert_unspoilt(station)
    return message


def is_near(pixel, colour):
    return all(abs(a - b) < 40 for a, b in zip(pixel, colour))


def halves():
    picture = Image.new("RGB", (200, 100), RED)
    picture.paste(BLUE, (100, 0, 200, 100))
    return picture


def test_site_letterhead(station):
    folder = station.folder / "config" / "lcmqa" / "letterheads"
    folder.mkdir(parents=True)
    halves().save(folder / "logo.png")
    (folder / "default.yaml").write_text(
        "format: lcmqa-letterhead 1\ncompany: 華凌 Displays\naddress: [12 Harbour Road, Taichung]\n"
        "logo: logo.png\npaper: letter\nfooter: Form QA-017\n")
    pdf = sheet(station)
    assert all("華凌 Displays" in page and "Taichung" in page and "Form QA-017" in page
               for page in pdf.pages)
    assert "Sales signature" in pdf.pages[1]
    assert is_near(pdf.picture(2).getpixel((50 * SCALE, 40 * SCALE)), RED)
    assert b"(letter)" in output("pdfinfo", pdf.path)
    assert b"(A4)" in output("pdfinfo", sheet(station, "--paper", "a4").path)


@pytest.mark.parametrize("line, cause", [("compnay: Acme", "compnay"), ("paper: A3", "A3"),
                                         ("colour: red", "#1f3a5f"),
                                         ("logo: gone.png", "gone.png")])
def test_bad_letterhead(station, line, cause):
    (station.folder / "head.yaml").write_text(f"format: lcmqa-letterhead 1\n{line}\n")
    assert cause in refusal(station, "--letterhead", "head.yaml")


@pytest.mark.parametrize("name, mode", [("a.png", "RGBA"), ("a.png", "P"), ("a.jpg", "RGB"),
                                        ("a.jpg", "CMYK")])
def test_kinds_of_logo(station, name, mode):
    halves().convert(mode).save(station.folder / name)
    page = sheet(station, "--logo", name).picture(1)
    assert is_near(page.getpixel((50 * SCALE, 40 * SCALE)), RED)
    assert is_near(page.getpixel((95 * SCALE, 40 * SCALE)), BLUE)


@pytest.mark.parametrize("orientation, top", [(6, RED), (8, BLUE)])
def test_picture_from_a_turned_camera(station, orientation, top):
    exif = Image.Exif()
    exif[0x112] = orientation
    halves().save(station.folder / "a.jpg", exif=exif)
    page = sheet(station, "--logo", "a.jpg").picture(1)
    assert all(is_near(page.getpixel((x * SCALE, 38 * SCALE)), top) for x in (45, 55))


@pytest.mark.parametrize("name", ["a.png", "a.jpg"])
def test_logo_cut_short(station, name):
    path = station.folder / name
    Image.effect_noise((200, 100), 60).save(path)
    path.write_bytes(path.read_bytes()[:3000])
    assert f"{name} is a broken" in refusal(station, "--logo", name)


def test_logo_too_large_or_no_picture(station):
    path = station.folder / "a.png"
    halves().save(path)
    data = path.read_bytes()
    head = b"IHDR" + struct.pack(">II", 50000, 50000) + data[24:29]
    path.write_bytes(data[:12] + head + struct.pack(">I", zlib.crc32(head)) + data[33:])
    assert "50000 × 50000" in refusal(station, "--logo", "a.png")
    os.truncate(path, 40 << 20)
    assert "a.png" in refusal(station, "--logo", "a.png")
    path.write_text("<svg/>")
    assert "neither a PNG nor a JPEG" in refusal(station, "--logo", "a.png")


def test_photo_in_the_annex(station):
    halves().resize((4000, 2000)).save(station.folder / "corner.jpg")
    station.run("photo", "add", "corner.jpg", "--serial", "S1", "--caption", "Chipped corner")
    pdf = sheet(station)
    assert "S1: Chipped corner" in pdf.text
    assert b" 1000   500 " in output("pdfimages", "-list", pdf.path)


def test_broken_photo_is_not_stored(station):
    path = station.folder / "a.jpg"
    Image.effect_noise((200, 100), 60).save(path)
    assert "S2" in station.run("photo", "add", path, "--serial", "S2", status=2).stderr
    path.write_bytes(path.read_bytes()[:3000] + b"\xff\xd9")
    assert "broken" in station.run("photo", "add", path, "--serial", "S1", status=2).stderr
    assert "Photos" not in sheet(station).text


def test_bad_requests(station):
    assert '"S2"' in refusal(station, "--serial", "S2")
    assert "one of" in refusal(station, "--lot", "L")
    assert "A4 or Letter" in refusal(station, "--paper", "A3")
    assert "-o FILE" in station.run(*SHEET, status=2).stderr


@pytest.mark.parametrize("path, cause", [("none/a.pdf", "No such file"), (".", "folder"),
                                         ("", "cannot write"), ("lcmqa.db", "database")])
def test_path_that_cannot_be_written(station, path, cause):
    assert cause in station.run(*SHEET, "-o", path, status=2).stderr
    assert len(station.json("runs")) == 1


def test_link_and_mode_are_kept(station):
    (station.folder / "link.pdf").symlink_to("sheet.pdf")
    (station.folder / "sheet.pdf").chmod(0o600)
    station.run(*SHEET, "-o", "link.pdf")
    assert (station.folder / "link.pdf").is_symlink()
    assert Pdf(station.folder / "sheet.pdf").path.stat().st_mode & 0o777 == 0o600


def test_disk_fills_halfway(station):
    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))
    Image.effect_noise((700, 700), 60).save(station.folder / "large.png")
    done = subprocess.run(station.command(*SHEET, "-o", "sheet.pdf", "--logo", "large.png"),
                          cwd=station.folder, env=station.env, preexec_fn=limit,
                          capture_output=True, text=True)
    assert done.returncode == 4 and "cannot write sheet.pdf" in done.stderr
    assert_unspoilt(station)


def stand_in_for_lp(station, script):
    program = station.folder / "bin" / "lp"
    program.parent.mkdir()
    program.write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    station.env["PATH"] = f"{program.parent}:{station.env['PATH']}"


def test_printing(station):
    stand_in_for_lp(station, 'printf "%s\\n" "$@" >arguments; cat >printed.pdf')
    assert station.json(*SHEET, "--printer", "QA; room 2")["printed"]
    assert (station.folder / "arguments").read_text().endswith("-d\nQA; room 2\n")
    assert "Feedback Sheet" in Pdf(station.folder / "printed.pdf").pages[0]


def test_no_printer(station):
    stand_in_for_lp(station, 'echo "lp: Error - No default destination." >&2; exit 1')
    Image.effect_noise((700, 700), 60).save(station.folder / "large.png")  # more than a pipe holds
    message = station.run(*SHEET, "-o", "sheet.pdf", "--logo", "large.png", "--print",
                          status=4).stderr
    assert "No default destination" in message and "wrote sheet.pdf" in message
    assert "Feedback Sheet" in Pdf(station.folder / "sheet.pdf").pages[0]
