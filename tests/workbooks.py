"""Excel files for the tests."""

import openpyxl


def workbook(path, **sheets):
    """Save a workbook with these rows on each named sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book
