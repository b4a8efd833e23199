"""The students of a sheet."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import takewhile

from eccsym.errors import InputError, TooLargeError
from eccsym.notation.phrases import quoted
from eccsym.sheets.cells import Row, key, one_line, read_table

HEADINGS = ("student", "students", "name", "names", "student name", "full name")
MOST_STUDENTS = 5000
_LONGEST_NAME = 200

# As Moodle and Canvas head their exports, in the commonest languages of the first.
_FIRST_NAMES = ("first name", "firstname", "given name", "vorname", "prénom", "nombre")
_LAST_NAMES = (
    "last name",
    "lastname",
    "surname",
    "family name",
    "nachname",
    "nom de famille",
    "nom",
    "apellido(s)",
    "apellidos",
)
_IDENTIFIERS = ("sis login id", "sis user id", "id number", "identifier")
_POINTS, _TEST_STUDENTS = "points possible", ("student, test", "test student")


def checked_names(entries: Iterable[tuple[str, str]]) -> tuple[str, ...]:
    """Names, each given with its place. No two may be so alike that a row of answers could belong to either."""
    seen: dict[str, tuple[str, str]] = {}
    for place, text in entries:
        if not key(name := one_line(text)) or len(name) > _LONGEST_NAME:
            raise InputError(f"{place} must hold a name of 1 to {_LONGEST_NAME} characters.")
        if key(name) in seen:
            earlier = re.sub(r"^\w", lambda first: first[0].lower(), seen[key(name)][0])
            raise InputError(f"{place} has {quoted(name)}, and so has {earlier}; add a number to tell them apart.")
        seen[key(name)] = place, name
        if len(seen) > MOST_STUDENTS:
            raise TooLargeError(f"There are more students than the limit of {MOST_STUDENTS}; make several sheets.")
    if not seen:
        raise InputError("There are no students.")
    return tuple(name for _, name in seen.values())


def is_no_student(name: str) -> bool:
    """Whether this is one of the rows that Canvas adds to a class."""
    return key(name) in (_POINTS, *_TEST_STUDENTS)


def headings_for(columns: Sequence[str]) -> Sequence[str]:
    """The headings by which the header of a roster is known."""
    return columns[:1] or (*HEADINGS, *_FIRST_NAMES)


def _name_columns(header: Row, columns: Sequence[str]) -> list[int]:
    keys = list(map(key, header.cells))
    usual, first, last = ([h for h in group if h in keys][:1] for group in (HEADINGS, _FIRST_NAMES, _LAST_NAMES))
    wanted = list(map(key, columns)) or usual or first + last
    for heading in wanted:
        if keys.count(heading) != 1:
            raise InputError(f"Row {header.number} must have one heading {quoted(heading)}, not {keys.count(heading)}.")
    return list(map(keys.index, wanted))


def _told_apart(names: dict[int, str], header: Row, rows: Sequence[Row]) -> dict[int, str]:
    """Namesakes get their login or number after the name, if the export has one that differs for all of them."""
    counts, keys = Counter(map(key, names.values())), list(map(key, header.cells))
    addresses = [heading for heading in keys if re.search("mail|correo|courriel", heading)]
    namesakes = [row for row in rows if counts[key(names[row.number])] > 1 and key(names[row.number])]
    for column in (keys.index(heading) for heading in (*_IDENTIFIERS, *addresses) if heading in keys):
        if len({row.cell(column) for row in namesakes} - {""}) == len(namesakes):
            return names | {row.number: f"{names[row.number]} ({row.cell(column)})" for row in namesakes}
    return names


def read_roster(text: str, columns: Sequence[str] = ()) -> tuple[tuple[str, ...], set[str]]:
    """The names in a CSV, and those among them that are no students.

    A name is the cell under a usual heading, or the cells under the given ones, joined by spaces.
    """
    try:
        header, rows = read_table(text, headings_for(columns), source="It")
    except InputError as error:
        raise InputError(f"{error} roster_columns in the sheet file can name other headings.") from None
    places = _name_columns(header, columns)
    names = {row.number: one_line(" ".join(map(row.cell, places))) for row in rows}
    # Canvas opens with a row for the posting policy and one for the points, and ends with its test student.
    # In any language, those are the rows that have no ID.
    keys = list(map(key, header.cells))
    has_ids = "id" in keys and any(heading.startswith("sis ") for heading in keys)
    opening = takewhile(lambda row: has_ids and not row.cell(keys.index("id")), rows[:-1][:3])
    points = max(
        (row.number for row in (*opening, *(row for row in rows[:3] if key(row.cell(0)) == _POINTS))), default=0
    )
    is_canvas = points or has_ids
    added = {
        row.number
        for row in rows
        if is_canvas and (row.number == points or is_no_student(names[row.number]) or is_no_student(row.cell(0)))
    } | {row.number for row in rows if row.number < points and not names[row.number]}
    rows = [row for row in rows if names[row.number] or row.number not in added]
    for row in rows:
        if row.fault:
            raise InputError(f"Row {row.number} {row.fault}.")
        if (name := names[row.number]) and not any(c.isalnum() for c in name):
            raise InputError(f"{row.place(places[0])} has {quoted(name)}, which is no name; delete that row.")
    if all(row.number in added for row in rows):
        raise InputError("There are no students.")
    names = _told_apart(names, header, rows)
    listed = checked_names((row.place(places[0]), names[row.number]) for row in rows)
    return listed, {names[number] for number in added}
