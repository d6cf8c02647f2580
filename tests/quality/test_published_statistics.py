"""`spc` and `gauge` against published values, and on files that are wrong."""
import csv

import pytest

RINGS = ["--column", "diameter", "--subgroup", "sample", "--baseline", 25]
STUDY = "part,operator,trial,value\n1,A,1,9\n1,A,2,11\n1,B,1,17\n1,B,2,19\n" \
        "2,A,1,23\n2,A,2,25\n2,B,1,23\n2,B,2,25\n"


def compare(conformance, name, found):
    with open(conformance / "statistics/spc-expected.csv") as file:
        expected = {row["statistic"]: float(row["recomputed"])
                    for row in csv.DictReader(file) if row["data_file"] == name}
    assert found == pytest.approx(expected, rel=1e-8)


def test_piston_rings(lcmqa, conformance):
    path = conformance / "statistics/spc-pistonrings.csv"
    wide = lcmqa.json("spc", path, *RINGS, "--min", 73.95, "--max", 74.05, "--target", 74)
    tight = lcmqa.json("spc", path, *RINGS, "--min", 73.99, "--max", 74.01)
    compare(conformance, path.name, {
        "mean (samples 1-25)": wide["mean"], "sigma within = Rbar/2.326": wide["sigma_within"],
        "xbar LCL": wide["means"]["lcl"], "xbar UCL": wide["means"]["ucl"],
        "Rbar": wide["ranges"]["centre"], "Cp (73.95..74.05)": wide["cp"], "Cpl": wide["cpl"],
        "Cpk = Cpu": wide["cpk"], "Cpm target 74": wide["cpm"], "Pp (73.95..74.05)": wide["pp"],
        "Ppk (73.95..74.05)": wide["ppk"], "Cp (73.99..74.01)": tight["cp"],
        "Cpk (73.99..74.01)": tight["cpk"]})
    assert [point["label"] for point in wide["means"]["out_of_control"]] == ["37", "38", "39"]


def test_orange_juice(lcmqa, conformance):
    path = conformance / "statistics/spc-orangejuice.csv"
    lines = path.read_text().splitlines()[:31]
    (lcmqa.folder / "revised.csv").write_text("\n".join(lines[:15] + lines[16:23] + lines[24:]))
    found = {}
    for words, file in [("samples 1-30", path), ("without 15 and 23", "revised.csv")]:
        chart = lcmqa.json("spc", file, "--column", "D", "--size", "size", "--baseline", 30)
        for name, key in [("pbar", "centre"), ("LCL", "lcl"), ("UCL", "ucl")]:
            found[f"{name} {words}"] = chart["p_chart"][key]
    compare(conformance, path.name, found)


def test_flow_rate(lcmqa, conformance):
    path = conformance / "statistics/spc-nist-flowrate.csv"
    result = lcmqa.json("spc", path, "--column", "flowrate", "--min", 40)
    values, ranges = result["individuals"], result["moving_ranges"]
    compare(conformance, path.name, {
        "mean": values["centre"], "MRbar": ranges["centre"], "UCL (d2=1.128)": values["ucl"],
        "LCL": values["lcl"], "MR UCL (3.267)": ranges["ucl"]})
    assert (result["cpk"], result["note"]) == (None, "not enough data")


@pytest.mark.parametrize("name", ["grr-aiag.csv", "grr-sixsigma.csv"])
def test_gauge_studies(lcmqa, conformance, name):
    study = lcmqa.json("gauge", conformance / "statistics" / name)
    compare(conformance, name, {
        **{f"SS {source}": row["ss"] for source, row in study["anova"].items()},
        "F interaction": study["anova"]["interaction"]["f"],
        "p interaction": study["anova"]["interaction"]["p"],
        "EV sd (interaction pooled)": study["repeatability"]["sd"],
        "AV sd": study["reproducibility"]["sd"], "GRR sd": study["gauge"]["sd"],
        "PV sd": study["part"]["sd"], "TV sd": study["total"]["sd"],
        "pct study variation GRR": study["gauge"]["percent_study"],
        "pct contribution GRR": study["gauge"]["percent_contribution"], "ndc": study["ndc"]})


def test_a_study_as_excel_saves_it(lcmqa):
    text = "Caliper study\n\n" + STUDY.replace(",", ";").replace("operator", "Appraiser")
    (lcmqa.folder / "study.csv").write_text(text.replace("2;B;2", "2;b;2"), encoding="utf-16")
    assert lcmqa.json("gauge", "study.csv")["gauge"]["sd"] == pytest.approx(17 ** 0.5)


@pytest.mark.parametrize("text, message", [
    (STUDY.replace("2,B,2,25\n", ""), "part 2 has 1 by operator B"),
    (STUDY.replace(",19", ",high"), "row 5"),
    (STUDY.replace("1,A,2", "1,A,1"), "twice"),
    (STUDY.replace("1,A,2", "1,,2"), "row 3"),
    (STUDY.replace(",19", ",1e300"), "large"),
    ("part,value\n1,1\n2,2\n", "not enough data"),
    ("part,value\n1,1\n1,1\n2,2\n2,2\n", "too coarse"),
    ("part,value\n", "study.csv"),
])
def test_a_bad_study_is_refused(lcmqa, text, message):
    (lcmqa.folder / "study.csv").write_text(text)
    assert message in lcmqa.run("gauge", "study.csv", status=2).stderr


@pytest.mark.parametrize("options, message", [
    (["--subgroup", "n"], "row 4"),
    (["--size", "n"], "less than the defectives"),
    (["--min", 2, "--max", 1], "below"),
    (["--min", "low"], "takes a number"),
    (["--column", "idd"], "idd"),
])
def test_bad_spc_input_is_refused(lcmqa, options, message):
    (lcmqa.folder / "data.csv").write_text("n,value\n1,5\n1,6\n2,7\n")
    assert message in lcmqa.run("spc", "data.csv", *options, status=2).stderr
