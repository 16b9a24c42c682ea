"""The catalogue through Python."""

import re
import runpy
import shlex
import subprocess
import sysconfig
from decimal import Decimal
from fractions import Fraction
from math import comb
from pathlib import Path

import numpy as np
import pytest
import weightlab as wl

COMMAND = Path(sysconfig.get_path("scripts"), "weightlab")
PAGE = Path(__file__).parents[2] / "docs" / "python.md"


def test_a_probability_is_the_same_in_every_type():
    code = wl.Code("hamming", r=3)
    forms = ["0.1", "1/10", 0.1, np.float32(0.1), Fraction(1, 10), Decimal("0.1")]
    assert {row["undetected"] for row in wl.table("channel-errors", code, p=forms).rows} == {Decimal("0.0051031")}
    [row] = wl.table("channel-errors", code, p="1e-400", radius=0).rows
    assert row["undetected"] == Decimal("6.9999999999999999999e-1200") and row["radius"] == 0


def test_a_table_is_the_one_that_the_command_prints():
    words = shlex.split("table length-bounds q=4 k=5 d=12 --format csv")
    printed = subprocess.run([COMMAND, *words], capture_output=True, text=True, check=True).stdout
    assert wl.table("length-bounds", q=4, k=5, d=12).render("csv") == printed
    assert subprocess.run([COMMAND, "spectrum", "haming"], capture_output=True, check=False).returncode == 2


def test_no_digit_of_a_count_is_lost():
    everything = wl.Code.from_parity_check([[0] * 200])
    table = wl.table("spectrum", everything)
    assert table.rows[100]["count"] == table.to_pandas()["count"][100] == comb(200, 100)
    assert int(table.to_polars()["count"][100]) == comb(200, 100)
    assert wl.table("spectrum", everything, max_weight=2).to_polars()["count"].sum() == 1 + 200 + 19900
    [row] = wl.table("covering-bounds", n=16000, radius=0).rows
    assert row["size_at_least"] == 2**16000


def test_steps_take_lists_and_second_codes():
    code = wl.Code("cyclic", n=15, zeros=np.array([1, 3])).apply("puncture", positions=range(2))
    assert (code.n, code.k) == (13, 7)
    assert code.apply("direct-sum", with_=wl.Code("golay", n=23)).k == 19


def test_a_distance_comes_with_its_word_and_can_leave_a_subcode_out():
    code = wl.Code("golay", n=12)
    distance = code.distance()
    assert (distance.d, distance.at_least, distance.at_most, np.count_nonzero(distance.witness)) == (6, 6, 6, 6)
    assert not (code.parity_check_matrix().astype(int) @ distance.witness % 3).any()
    steane = wl.Code("hamming", r=3)
    assert steane.spectrum(outside=steane.apply("dual")) == {3: 7, 7: 1}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: wl.Code("haming", r=3), "did you mean `hamming`"),
        (lambda: wl.Code("hamming", r=-1), "cannot be negative"),
        (lambda: wl.Code("hamming"), "the key `r` is missing"),
        (lambda: wl.Code("ebch", n=1024, k=513).spectrum(), "out of reach"),
        (lambda: wl.table("channel-errors", wl.Code("golay", n=23), p=2), "lies between 0 and 1"),
        (lambda: wl.table("spectrum", [[1, 1]]), "Code.from_generator"),
        (lambda: wl.describe("nothing"), "unknown name"),
        (lambda: wl.run("missing.toml"), "missing.toml"),
    ],
)
def test_bad_input_raises_our_error(call, message):
    with pytest.raises(wl.Error, match=message):
        call()


def test_every_name_has_its_help():
    for group in ["family", "step", "table kind"]:
        for name, summary in wl.catalogue(group).items():
            assert summary in wl.describe(name)


def test_a_run_stores_its_tables_and_names_a_mismatch():
    Path("t.csv").write_text("weight,count\n3,7\n4,8\n")
    Path("e.toml").write_text(
        "codes.c = { family = 'hamming', r = 3 }\ntables.t = { kind = 'spectrum', codes = 'c', published = 't.csv' }"
    )
    verdicts = wl.run("e.toml", out="stored")
    assert (verdicts.rows[0]["match"], len(verdicts.mismatches)) == (1, 1)
    assert "c,7,4,3,7" in Path("stored/e/t.csv").read_text()


def test_a_notebook_gets_html_and_svg_in_which_text_stays_text():
    code = wl.Code("crc", name="crc-16", k=64)
    table = wl.table("channel-errors", code, p=np.logspace(-6, -1, 6))
    assert "x^16" in code._repr_html_() and table._repr_html_().count("<tr>") == 7
    svg = table.plot("p", "undetected", title="<b>")._repr_svg_()
    assert svg.startswith("<svg") and "<b>" not in svg


def test_the_walk_through_runs(tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", PAGE.read_text(), re.DOTALL)
    assert len(blocks) > 3
    script = tmp_path / "walk.py"
    script.write_text("\n".join(blocks))
    runpy.run_path(str(script))
