import contextlib

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from eccsym import InputError, LinearCode, Matrix, Poly, TooLargeError, Word
from eccsym.notation import formulas, typeset

ROWS = [[1, 0, 1], [0, 1, 1]]
p = sympy.Symbol("p")


@pytest.mark.parametrize(
    "text",
    [
        "101 011",
        "101\n011",
        "101;011",
        "{101, 011}",
        "(101)(011)",
        "10 1\n01 1",
        "10|1 01|1",
        "1 0 | 1\n0 1 | 1",
        "[[1 0 1]\n [0 1 1]]",
        "[[1. 0. 1.]\n [0. 1. 1.]]",
        "array([[1, 0, 1],\n       [0, 1, 1]], dtype=uint8)",
        "GF([[1, 0, 1],\n    [0, 1, 1]], order=2)",
        "Matrix([[1, 0, 1], [0, 1, 1]])",
        "matrix(GF(2),[[1,0,1],[0,1,1]])",
        "G = [1 0 1; 0 1 1];",
        "[1, 0, 1;\n 0, 1, 1]",
        "G =\n     1     0     1\n     0     1     1",
        "[1 0 1]\n[0 1 1]",
        "⎡1 0 1⎤\n⎣0 1 1⎦",
        "{{1,0,1},{0,1,1}}",
        " 1 . 1\n . 1 1",
        "1\t0\t1\r\n0\t1\t1",
        "1;0;1\n0;1;1",
        "1\u00a00\u00a01\n\n0\u00a01\u00a01\n",
        "\\begin{pmatrix}1&0&1\\\\0&1&1\\end{pmatrix}",
        "\\left[\\begin{array}{cc|c}1&0&1\\\\0&1&1\\end{array}\\right]",
    ],
)
def test_forms_of_a_matrix(text):
    assert Matrix(text).to_list() == ROWS


@pytest.mark.parametrize(
    "text",
    [
        "1011",
        "10 11",
        "r = (1, 0, 1, 1)",
        "[ 1 0 1 1 ]",
        "[1;0;1;1]",
        "1\n0\n1\n1",
        "(1 0 1 1)ᵀ",
        "[1 0 1\n 1]",
        "s = 1011.",
        "[np.int64(1), np.int64(0), np.int64(1), np.int64(1)]",
    ],
)
def test_forms_of_a_word(text):
    assert Word(text).to_list() == [1, 0, 1, 1]


def test_runs_of_digits_depend_on_the_field():
    assert Word("10 2", field=9).to_list() == [1, 0, 2]
    assert Word("10 2", field=11).to_list() == [10, 2]
    assert Matrix("1 α α^2\n0 1 α+1", field=4).to_list() == [[1, 2, 3], [0, 1, 3]]
    assert Matrix("1 α¹⁰ a^3", field=9).to_list() == Matrix("1 α^2 α^3", field=9).to_list()
    assert Matrix("-1 1 0; −1 0 1", field=3).to_list() == [[2, 1, 0], [2, 0, 1]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no symbols"),
        ("101\n11", "Row 2 has 2 symbols, but row 1 has 3; if a spreadsheet"),
        ("10,11\n110,1", "Row 2, column 1"),
        ("101\n021", "Row 2, column 2: '2' is not a symbol of GF\\(2\\)"),
        ("1O1\n011", "Row"),
        ("1,,1\n0,1,1", "empty cell in column 2"),
        ("[1 0 1; 0 1 1", "never closed"),
        ("[0 0 0 ... 0 0 0]", "left out"),
        ("1;0;1", "one row or one column"),
        ("[1 0; 1 1]'", "transpose"),
        ("[1 0; 1 1]^T", "transpose"),
        ("Hᵀ = 10 01 11", "transpose"),
        ("GF([[1, 0]], order=3)", "written over GF\\(3\\)"),
        ("[1 0.5]", "not a symbol"),
    ],
)
def test_unreadable_matrices_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        Matrix(text)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.txt", b"1.000e+00 0.000e+00 1.000e+00\n0.000e+00 1.000e+00 1.000e+00"),
        ("g.md", b"```text\n101\n011\n```\n"),
        ("g.txt", b"# a comment\n101\n\n011"),
        ("g.csv", b"\xef\xbb\xbf1,0,1\r\n0,1,1\r\n,,\r\n"),
        ("g.csv", b'Generator matrix;;\r\nx1;x2;x3\r\n"1";"0";"1"\r\n0;1;1\r\n'),
        ("g.tsv", "1\t0\t1\r\n0\t1\t1".encode("utf-16")),
        ("g.csv", "Matrice génératrice\n1,0,1\n0,1,1".encode("cp1252")),
        ("g.alist", b"3 2\n2 2\n1 1 2\n2 2\n1 0\n2 0\n1 2\n1 3\n2 3\n"),
        ("no-suffix", b"3 2\n2 2\n1 1 2\n2 2\n1\n2\n1 2\n1 3\n2 3"),
    ],
)
def test_files(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    assert Matrix.read(tmp_path / name).to_list() == ROWS


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("g.csv", b"#DIV/0!,0,1\n0,1,1", "Row 1"),
        ("g.csv", b"1,0,1\n#N/A,1,1", "Row 2, column 1"),
        ("g.csv", b"1;0;#REF!\n0;1;#REF!", "Row 1, column 3"),
        ("g.csv", b",0,1\n0,1,", "Row 1 has an empty cell in column 1"),
        ("g.csv", b"x1,x3,x2\n1,0,1\n0,1,1", "out of order"),
        ("g.csv", b"x1,x2,x3\n1,0,\n0,1,", "names 3 columns"),
        ("g.txt", b"1.0e+01 0.0e+00", "Row 1, column 1"),
        ("g.txt", b"l011\n0110", "Row"),
        ("g.csv", b"l,0,1\n0,1,1", "Row 1, column 1"),
        ("g.xlsx", b"PK\x03\x04\x00\x00\x81", "is damaged"),
        ("g.alist", b"3 2\n2 2\n1 1 2\n2 2\n1\n2\n1 2\n1 3\n1 3", "disagree about row 2, column 1"),
        ("g.alist", b"3 2\n2 2\n1 1 2\n2 2\n1\n2\n1 2\n1 3", "promise 8 entries"),
    ],
)
def test_a_damaged_file_is_never_misread(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=cause):
        Matrix.read(tmp_path / name)


@pytest.mark.parametrize(
    ("name", "shape", "rank"),
    [
        ("96.3.963", (48, 96), 46),
        ("MACKAY_504_1008", (504, 1008), 504),
        ("CCSDS_64_128", (64, 128), 64),
        ("WIMAX_288_576", (288, 576), 288),
    ],
)
def test_public_alist_files(public_data, name, shape, rank):
    H = Matrix.read(public_data / f"{name}.alist")
    code = LinearCode.from_parity_check(H)
    assert (H.shape, H.rank(), code.k) == (shape, rank, shape[1] - rank)
    assert (code.G @ H.T).is_zero()


@pytest.mark.parametrize(
    "text",
    [
        "3p^2(1-p)",
        "P = 3 e² (1 − e)",
        "3*eps**2 - 3*eps**3",
        "\\binom{3}{2}\\varepsilon^{2}\\left(1-\\varepsilon\\right)",
        "C(3,2)x^2(1-x)^(3-2)",
        "\\frac{6q^2}{2}(1-q)",
        "1.5p^2(2-2p)",
    ],
)
def test_forms_of_a_formula(text):
    assert sympy.expand(formulas.read(text, p)) == 3 * p**2 - 3 * p**3


@pytest.mark.parametrize(
    "formula",
    [
        1 - (1 - p) ** 3 - 3 * p * (1 - p) ** 2,
        p**3 * (1 - p) / 8,
        -p / (1 - p) ** 2,
        sympy.Rational(-3, 7),
        1 / p,
        (p - 1) ** 3 - 2,
    ],
)
def test_a_written_formula_reads_back(formula):
    assert sympy.simplify(formulas.read(formulas.write(formula), p) - formula) == 0


@pytest.mark.parametrize("text", ["__import__('os').getcwd()", "p q", "1/2p", "1/(p-p)", "p^p", "p3", "2^3^4"])
def test_formulas_that_are_refused(text):
    with pytest.raises(InputError):
        formulas.read(text, p)


@pytest.mark.parametrize("text", ["9^999999999", "((1+p)^999)^999", "1e-99999999", "C(99999999,5000)", "1" * 2_000_000])
def test_formulas_that_would_run_away(text):
    with pytest.raises(TooLargeError):
        formulas.read(text, p)


@settings(max_examples=1500)
@given(st.text("0011229 ,;\n\t[](){}|=+-*/^.xpaα\\&'_²₁e", max_size=14) | st.text(max_size=6))
def test_any_text_gives_a_value_or_a_refusal(text):
    readers = [Matrix, Word, Poly, LinearCode.from_equations]
    for read in readers:
        for q in (2, 9, 16):
            with contextlib.suppress(InputError, TooLargeError):
                assert read(text, field=q).field.q == q
    with contextlib.suppress(InputError, TooLargeError):
        assert formulas.read(text, p).free_symbols <= {p}


def test_text_stays_text():
    assert typeset.html("<b>&x^2") == "&lt;b&gt;&amp;x<sup>2</sup>"
    assert typeset.latex_sentence("\\input{a} 5%") == r"\(\backslash\)input\(\{\)a\(\}\) 5\(\%\)"


def test_a_set_of_words_runs_on_from_line_to_line():
    assert Matrix("C = {000, 011,\n 101, 110}").to_list() == [[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]
    assert Matrix("{10 11, 01 00}").to_list() == [[1, 0, 1, 1], [0, 1, 0, 0]]


@pytest.mark.parametrize("text", ["2e-2e^2", "2e-2e²."])
def test_the_letter_e_is_not_taken_for_an_exponent_of_ten(text):
    assert formulas.read(text, p) == 2 * p - 2 * p**2


def test_an_exponent_of_ten_beside_another_letter():
    assert formulas.read("2e-2 p^2.", p) == p**2 / 50


def test_a_heading_that_names_a_transpose_is_not_dropped(tmp_path):
    (tmp_path / "h.txt").write_text("H^T =\n10\n01\n11")
    with pytest.raises(InputError, match="transpose"):
        Matrix.read(tmp_path / "h.txt")


@pytest.mark.parametrize("text", ["x3 = 2(x1 + x2)", "x3 = (x1 + x2)"])
def test_brackets_in_an_equation_are_not_called_a_constant(text):
    with pytest.raises(InputError, match=r"not a term|multiply out"):
        LinearCode.from_equations(text, field=3)
