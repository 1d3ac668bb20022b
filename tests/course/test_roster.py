import openpyxl
import pytest

from mislab.course.homework import roster

NAMES = ["Zoë Aa", "Bb, Cc", "007"]
COMMAS = 'Name,Email\nZoë Aa,a@example.org\n"Bb, Cc",b@example.org\n007,c@example.org\n'
SEMICOLONS = "Name;Mark\r\nZoë Aa;1,5\r\nBb, Cc;2,5\r\n007;3,0\r\n"


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "roster.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return roster.read(path)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        COMMAS,
        COMMAS.partition("\n")[2],
        SEMICOLONS,
        SEMICOLONS.partition("\n")[2],
        SEMICOLONS.replace(";", "\t"),
        SEMICOLONS.replace("\r\n", "\r"),
        "sep=|\n" + SEMICOLONS.replace(";", "|"),
        "Algorithms 2;\r\n;\r\n" + SEMICOLONS + ";\r\nTotal;7\r\n",
        "Students\n" + COMMAS,
        "# Exported on Monday\n# Term 1\n" + COMMAS,
        'Student ID\nZoë Aa\n"Bb, Cc"\n007',
        "Nachname\nZoë Aa\nBb, Cc\n007\n",
        " Zoë Aa \n\nBb, Cc\n007\n\n",
        'Kürzel,E-Mail\nZoë Aa\n"Bb, Cc","two\nlines"\nKürzel,E-Mail\n007,c@example.org',
        'Zoë Aa,Student\n"Bb, Cc",Student\n007,Tutor',
        ";Zoë Aa\n;Bb, Cc\n;007",
    ],
)
def test_every_way_of_saving_gives_the_same_names(read, text, encoding):
    assert read(text.encode(encoding))[0] == NAMES


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("s01", ["s01"]),
        ("Student 1\nStudent 2", ["Student 1", "Student 2"]),
        ("s01, a@example.org\ns02, b@example.org", ["s01", "s02"]),
        ("id, name\ns01, Aa\ns02, Bb", ["s01", "s02"]),
        ("a;b\ns02\ns03", ["a;b", "s02", "s03"]),
        ('Aa "B" Cc\n../x\n=1+1', ['Aa "B" Cc', "../x", "=1+1"]),
    ],
)
def test_a_name_is_not_mistaken_for_a_header_or_for_columns(read, text, names):
    assert read(text)[0] == names


def test_a_workbook_is_read(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Student number", "Name"], [1001, "Aa"], [], ["007", "Bb"]):
        book.active.append(row)
    book.save(tmp_path / "roster.xlsx")
    assert roster.read(tmp_path / "roster.xlsx")[0] == ["1001", "007"]


def test_the_notes_say_what_was_guessed(read):
    notes = " ".join(read(SEMICOLONS.encode("cp1252"))[1])
    assert "Windows-1252" in notes
    assert '3 students: "Zoë Aa" to "007". Line 1, "Name, Mark", was read as a header' in notes


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("sep=;\nname\nZoë Aa\ns02\nZOE\u0308  aa", 'Line 5: "ZOË aa" is also in line 3'),
        ("name,group\ns01,A\n,B", "Line 3: the first column is empty"),
        ('s01\n"s02\ns03', "Line 2: a quotation mark is not closed"),
        ('s01,"A\ns02,B', "Line 1: a quotation mark is not closed"),
        ("s01\ns02\nname\ns03", 'Line 3: "name" looks like a header'),
        ("id\n2.02601E+11", r'Line 2: the spreadsheet has saved "2.02601E\+11"'),
        ("s01\n#REF!", 'Line 2: the spreadsheet has saved "#REF!"'),
        ("name\n", "must have 1 to 5,000 students, and has 0"),
        (",,\n", "and has 0"),
        ("", "The file is empty"),
        (b"%PDF-1.7", "a PDF document, not a roster"),
    ],
)
def test_a_bad_roster_is_refused_with_its_cause(read, content, message):
    with pytest.raises(ValueError, match=message):
        read(content)
