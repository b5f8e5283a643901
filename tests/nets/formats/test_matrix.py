from fractions import Fraction

import pytest

import tegc

E = float("-inf")
A = [[2.5, E, 7], [4, E, E], [E, 1.5, 3]]


@pytest.mark.parametrize(
    "text",
    [
        "2.5,ε,7\n4,-inf,\n,1.5,3",
        "2,5;;7\n4;;\n;1,5;3\n;;\n\n",
        '"2,5","","7"\n"4","",""\n"","1,5","3"',
        "2.5\t\t7\n4\t\t\n\t1.5\t3",
        "2.5e+00 -inf  7\n4 -Inf −∞\neps 3/2 3",
        "sep=;\n2.5;;7;\n4;;;\n\n;1.5;3;",
        "# made up\nRobot cell,,\n,,\nx1,x2,x3\n2.5,,7\n4,,\n,1.5,3",
        ",x1,x2,x3\nx1,2.5,,7\nx2,4,,\nx3,,1.5,3",
        "x1,x2,x3\nx1,2.5,,7\nx2,4,,\nx3,,1.5,3",
        ",x1,x2,x3\nX3,,1.5,3\nx1,2.5,,7\nx2,4,,",
        "2.5 . 7\n4 . .\n. 1.5 3",
        ",10,20,30\n10,2.5,ε,7\n20,4,ε,ε\n30,ε,1.5,3",
        ",10,20,30,\n10,2.5,ε,7,\n20,4,ε,ε,\n30,ε,1.5,3,",
        ",0,1,2\n0,2.5,-inf,7\n1,4,-inf,-inf\n2,-inf,1.5,3",
        ",x1,x2,x3\n0,2.5,,7\n1,4,,\n2,,1.5,3",
        "to\\from,a,b,c\na,2.5,,7\nb,4,,\nc,,1.5,3",
        "from → / to ↓,a,b,c\na,2.5,,7\nb,4,,\nc,,1.5,3",
        "from\\to,a,b,c\na,2.5,4,\nb,,,1.5\nc,7,,3",
        "Source / Target;1;2;3\n1;2,5;4;\n2;;;1,5\n3;7;;3",
        "From,a,b,c\nc,7,,3\na,2.5,4,\nb,,,1.5",
        "A,source,mill,target\nsource,2.5,,7\nmill,4,,\ntarget,,1.5,3",
        "source,mill,target\n2.5,,7\n4,,\n,1.5,3",
        "source,mill,drill,\nsource,2.5,,7,\nmill,4,,,\ndrill,,1.5,3,",
        "head,tail,hold\n2.5,ε,7\n4,ε,ε\nε,1.5,3",
        "A,1,2,3\n1,2.5,,7\n2,4,,\n3,,1.5,3",
    ],
)
def test_one_matrix_however_it_was_saved(text, tmp_path):
    (tmp_path / "A.csv").write_text(text, encoding="utf-8-sig")
    assert tegc.matrices(tegc.load(tmp_path / "A.csv")).A.tolist() == A


def test_the_content_tells_the_format():
    assert tegc.analyze(tegc.loads("2,5\n3,3\n")).eigenvalue == 4


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        (",\n1,2", [[E, E], [1, 2]]),
        ("1,\n,", [[1, E], [E, E]]),
        ("a,b\n,\n1,2", [[E, E], [1, 2]]),
        ("A,1,2\n1,5,\n2,3,", [[5, E], [3, E]]),
        ("5", [[5]]),
        ("1.234,5;0,5\n1 000;2.000", [[1234.5, 0.5], [1000, 2000]]),
        ('"1,234.5","2,000"\n1.125,0', [[1234.5, 2000], [1.125, 0]]),
    ],
)
def test_empty_rows_and_thousands(text, matrix):
    assert tegc.matrices(tegc.loads(text, "csv")).A.tolist() == matrix


@pytest.mark.parametrize("text", [",10,20\n10,,5\n20,5,", ",10,20\n10,,5\n20,3,"])
def test_an_empty_corner_is_an_entry_where_other_entries_are_empty(text):
    model = tegc.loads(text, "csv")
    assert tegc.analyze(model).eigenvalue == 20
    assert "as entries" in model.notes[0].message


@pytest.mark.parametrize(
    "text",
    [
        "from,to,hold,tokens\n1,2,5,0\n2,3,3,1\n3,4,2,0\n4,1,6,1",
        "Line 3\n\nTokens;Source;Target;Duration;Remark\n;a;b;7,5;slow\n2;b;a;8,5;",
        ",name,src,dst,hold (min),marking\n0,,a,b,0.1,0\n1,pallets,b,a,10s,2",
        "from,to,hold,tokens\n1,2.0,5,0\n2,1E+00,3,1",
        "from\tto\ttime\ttokens\na\ta\t0:00:24\t3",
    ],
)
def test_a_list_of_places(text):
    assert tegc.analyze(tegc.loads(text, "csv")).eigenvalue == 8


def test_a_list_of_places_is_known_by_its_header(tmp_path):
    (tmp_path / "a.csv").write_text(text := "sep=;\nfrom;to;hold;tokens\na;a;8;1")
    assert tegc.analyze(tegc.load(tmp_path / "a.csv")).eigenvalue == 8
    assert tegc.analyze(tegc.loads(text.partition("\n")[2])).eigenvalue == 8


def test_entries_are_exact():
    assert tegc.analyze(tegc.loads("ε,0.1\n1/3,ε", "csv")).eigenvalue == Fraction(13, 60)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1,2,3\n4,5,6", "square, and this has 2 rows and 3 columns"),
        ("1,2\n3", "2:1: error: this row has 1 cell"),
        ("1,2\n3,#N/A", "2:3: error: `#N/A` is not a number"),
        ("1,2\n3,inf", "`inf` is not a number"),
        ("1,234;2\n3;4", "decimal mark or a thousands separator"),
        ("1.234;2\n3;4", "write 1234 or 1.2340"),
        ("1.5;2,5\n3;4", "both decimal points and decimal commas"),
        (",0,1\n0,2,5\n1,3,", "may be the events' numbers, or entries"),
        ("from,to\na,#REF!", "needs both a `from` and a `to`"),
        ("from,to,weight\na,b,1", "cannot tell what `weight` gives"),
        ("from,to,hold,unit\na,b,1,min", "cannot tell what `unit` gives"),
        ("from,to,hold\na,b,1s\nb,a,2", "3:5: error: `2` has no unit"),
        ("from,to,hold\na,b,1:30", "`1:30` is not a hold"),
        ("from,to,hold,time\na,b,1,2", "`time` is a second column of `hold`"),
        ("from,to,tokens\na,b,1.5", "a whole number"),
        ("from,to,hold\na,b,1\nTotal,,1", "delete it, if it is a total"),
        (",a,b\nb,1,2\nc,3,4", "the row `c` has no column"),
        ("a,a\n1,2\n3,4", "two columns are called `a`"),
        ("\n", "no matrix"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.loads(text, "csv")
