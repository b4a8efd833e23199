"""Rosters as course systems export them, workbooks, and answers that must not be lost or marked on a wrong paper."""

import random

import pytest

from eccsym import InputError, sheets
from eccsym.cli import main
from tests.workbooks import workbook

START = 'format = 1\ntitle = "W"\nexercises = ["exr-same-syndrome"]\n'
CANVAS = (
    "\ufeffStudent,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (501),Current Score\n{}"
    "    Points Possible,,,,,10.00,(read only)\n"
    '"Lee, Ann",11,9001,alee,ECC,9.00,90\n"Wang, Wei",12,9002,ww1,ECC,,\n{}"Student, Test",14,,,ECC,,\n'
)


def read(folder, content, *, name="r.csv", more=""):
    if content is not None:
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    (folder / "w.toml").write_text(f'{START}roster = "{name}"\n{more}')
    return sheets.read(folder / "w.toml")


@pytest.mark.parametrize(
    ("content", "names"),
    [
        (CANVAS.format("", ""), ["Lee, Ann", "Wang, Wei"]),
        (CANVAS.format(",,,,,Manual Posting,\n", ""), ["Lee, Ann", "Wang, Wei"]),
        (CANVAS.format("", '"Wang, Wei",13,9003,ww2,ECC,,\n'), ["Lee, Ann", "Wang, Wei (ww1)", "Wang, Wei (ww2)"]),
        ("LastName,FirstName,ID,Section\n    Points Possible,,,\nLee,Ann,11,A\nStudent,Test,14,A\n", ["Ann Lee"]),
        ('"First name",Surname,"ID number","Email address"\nAnn,Lee,,a@example.org\n', ["Ann Lee"]),
        ('"First name","Last name","Email address",Groups\nAnn,Lee,a@example.org,"A, B"\n', ["Ann Lee"]),
        ('Identifier,"Full name",Status\n"Participant 7","Ann Lee","No submission"\n', ["Ann Lee"]),
        ("Vorname;Nachname;E-Mail-Adresse\nJürgen;Weiß;j@example.org\n".encode("cp1252"), ["Jürgen Weiß"]),
        ("name\nŞükrü Öğüt\n", ["Şükrü Öğüt"]),
        (CANVAS.format("", "").replace("Points Possible", "Puntos posibles"), ["Lee, Ann", "Wang, Wei"]),
        ("name\nTest Student\n", ["Test Student"]),
    ],
)
def test_rosters_as_exported(tmp_path, content, names):
    assert list(read(tmp_path, content).papers) == names


def test_a_canvas_roster_by_number(tmp_path):
    sheet = read(tmp_path, CANVAS.format("", ""), more='roster_columns = ["SIS User ID"]')
    assert list(sheet.papers) == ["9001", "9002"]


def test_papers_that_format_1_dealt_from_a_canvas_roster_stay_the_same(tmp_path):
    """Its table of answers has a row for each name in the roster, in that order."""
    names = ["Points Possible", "Lee, Ann", "Wang, Wei", "Student, Test"]
    dealt = sheets.Sheet("W", exercises=["exr-same-syndrome"], students=names)
    sheet = read(tmp_path, CANVAS.format("", ""))
    assert [paper.code for paper in sheet.papers.values()] == [dealt.papers[name].code for name in names[1:3]]
    assert sheet.mark_text(dealt.blank_csv()).messages == ()


@pytest.mark.parametrize(
    ("names", "encoding"), [("Иван", "cp1251"), ("Ольга Иванова", "cp1251"), ("Γιώργος", "cp1253")]
)
def test_a_roster_in_another_encoding_is_not_garbled(tmp_path, names, encoding):
    with pytest.raises(InputError, match="save it as UTF-8"):
        read(tmp_path, f"name\n{names}\n".encode(encoding))


def test_a_roster_and_answers_in_workbooks(tmp_path):
    workbook(tmp_path / "r.xlsx", Notes=[["Week 3"]], Class=[["Name"], ["Lee, Ann"], [1007]])
    sheet = read(tmp_path, None, name="r.xlsx")
    assert list(sheet.papers) == ["Lee, Ann", "1007"]
    s, e = sheet.papers["Lee, Ann"].answers.values()
    rows = [["Title"], [], ["student", "Q1.s", "Q1.e"], ["Lee, Ann", s, e], [1007, 1, "=A1"]]
    workbook(tmp_path / "a.xlsx", Answers=rows)
    marks = sheet.mark(tmp_path / "a.xlsx")
    assert marks.totals == {"Lee, Ann": 2, "1007": 0}
    assert [mark.status for mark in marks.students["1007"].values()] == ["unreadable"] * 2
    assert marks.messages[0].startswith("Row 5, column B (Q1.s): '1' may have been stripped of its leading zeros")
    workbook(tmp_path / "a.xlsx", Monday=rows, Friday=rows)
    with pytest.raises(InputError, match="worksheets 'Monday' and 'Friday'"):
        sheet.mark(tmp_path / "a.xlsx")


ANSWERS = "student,Q1.s,Q1.e\nA,0010,0011101\n"


@pytest.mark.parametrize(
    "content",
    [
        ANSWERS.encode(),
        ANSWERS.replace(",", ";").encode("utf-16"),
        b"Week 2\nName,paper,Q7.linear\nB,BCDFGH,no\n",
        b"Timestamp,Who,Syndrome\nMonday,A,0010\n",
        b"student,total,out of,unreadable,blank,Q1.s\nA,0,1,0,0,0010\n",
        b"student,paper,Q1.s,Q1.e\nA;x;0010;0011101\n",
        b"student,paper,Q1.s,Q1.e\nA,0010,,\n",
        b"A,0010,0011101\nstudent,Q1.s,Q1.e\n",
        b"Who,Linear\nA,yes\n",
        b"PK\x03\x04\x00\x00\x81",
    ],
)
@pytest.mark.parametrize("name", ["w-answers.csv", "w-marks.csv", "w-key.html"])
def test_overwrite_spares_any_file_with_answers(tmp_path, capsys, content, name):
    (tmp_path / "w.toml").write_text(START + 'students = ["A"]')
    (tmp_path / "late.csv").write_text(ANSWERS)
    (kept := tmp_path / name).write_bytes(content)
    sheet, late = str(tmp_path / "w.toml"), str(tmp_path / "late.csv")
    assert main(["sheet", "mark", sheet, late, "--out", str(kept), "--overwrite"]) == 2
    assert "may hold answers" in capsys.readouterr().err
    main(["sheet", "make", sheet, "--overwrite"])
    assert kept.read_bytes() == content


def test_overwrite_replaces_what_was_written_before(tmp_path):
    for students in (["A"], ["A", "B"]):
        sheet = sheets.Sheet("W, name, 1", exercises=["exr-same-syndrome"], students=students)
        assert len(sheet.write(tmp_path / "w", overwrite=True)) == 5
        (tmp_path / "late.csv").write_text(ANSWERS + "Z,1,1\n")
        sheet.write_marks(tmp_path / "late.csv", tmp_path / "marks.csv", overwrite=True)
    assert "\nB," in (tmp_path / "marks.csv").read_text(encoding="utf-8")


def answered(sheet, typed=str):
    headings = next(iter(sheet.papers.values())).answers
    rows = [[name, *map(typed, paper.answers.values())] for name, paper in sheet.papers.items()]
    return "".join(",".join(f'"{cell}"' for cell in row) + "\n" for row in [["student", *headings], *rows])


CLASS = [f"S{i}" for i in range(20)]


@pytest.mark.parametrize("label", ["exr-same-syndrome", "exr-solve-in-field", "exr-ternary-parity-check"])
@pytest.mark.parametrize(
    "now",
    [["New", *CLASS], CLASS[1:], [*CLASS[:14], "New", *CLASS[14:]], CLASS[::-1]],
    ids=["added", "removed", "inserted", "sorted"],
)
def test_a_changed_roster_is_noticed(label, now):
    before, after = (sheets.Sheet("W", exercises=[label], students=names) for names in (CLASS, now))
    marks = after.mark_text(answered(before))
    assert "the roster has probably changed" in marks.messages[0]
    for name in set(now) & set(CLASS):
        statuses = {mark.status for mark in marks.students[name].values()}
        assert statuses == {"correct"} if now.index(name) == CLASS.index(name) else statuses != {"incorrect"}


def test_two_students_who_have_changed_places_are_noticed():
    orders = CLASS[:8], [CLASS[1], CLASS[0], *CLASS[2:8]]
    before, after = (sheets.Sheet("W", exercises=["exr-same-syndrome"], students=names) for names in orders)
    marks = after.mark_text(answered(before))
    assert "The answers of 'S1' fit the paper of 'S0'" in marks.messages[0]
    assert list(marks.totals.values()) == [0, 0, 2, 2, 2, 2, 2, 2]


def test_a_changed_roster_is_noticed_however_the_answers_are_typed():
    before, after = (
        sheets.Sheet("W", exercises=["exr-same-syndrome"], students=s) for s in (list("ABC"), list("ZABC"))
    )
    assert "roster" in after.mark_text(answered(before, "The answer is {}.".format)).messages[0]


@pytest.mark.parametrize("label", ["exr-same-syndrome", "exr-solve-in-field", "exr-distance-from-h"])
@pytest.mark.parametrize("size", [3, 8, 30])
def test_ordinary_wrong_answers_are_marked_wrong(label, size):
    """Each wrong answer here is the right one of some variant, and so may well fit a classmate's paper."""
    names, chance = [f"S{i}" for i in range(size)], random.Random(size)
    sheet = sheets.Sheet("W", exercises=[label], students=names)
    others = sheets.Sheet("W", exercises=[label], students=names, seed="other")
    lines = [chance.choice(pair) for pair in zip(*(answered(s).split('"\n') for s in (sheet, others)), strict=True)]
    marks = sheet.mark_text('"\n'.join(lines))
    assert not any("roster" in message for message in marks.messages)
