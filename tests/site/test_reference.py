"""The API reference lists what is public."""

import re

from tools import ROOT, SITE


def test_every_pinned_name_has_an_entry(site):
    pages = "".join(path.read_text(encoding="utf-8") for path in (SITE / "book" / "api").glob("*.html"))
    listed = set(re.findall(r'<dt class="sig[^>]* id="eccsym\.([\w.]+)"', pages))
    lines = (ROOT / "tests" / "signatures.txt").read_text(encoding="utf-8").splitlines()
    pinned = {re.match(r"[\w.]+", line)[0] for line in lines if not line.startswith("(")}
    # Members are left to their classes, and what `eccsym` itself offers is listed where it is defined.
    names = {name for name in pinned if "." in name and name.rpartition(".")[0] not in pinned}
    assert len(names) > 500
    assert sorted(names - listed) == []


def test_a_class_shows_its_own_arguments(site):
    page = (SITE / "book" / "api" / "widgets.html").read_text(encoding="utf-8")
    entry = re.search(r'id="eccsym\.widgets\.Panel">(.*?)</dt>', page, re.S)[1]
    assert "Panel(title: str, script: " in re.sub("<[^>]*>", "", entry)
