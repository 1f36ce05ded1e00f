"""Headers, row names and chosen columns, as R, pandas and spreadsheets write them."""

import pytest
from harness import refusal, run
from reading import motion, read_text

TEXT = ("length", "-", "--input", "text")


@pytest.mark.parametrize(
    "text",
    [
        '"","s"\n"1",7\n"3",4\n"5",9\n',
        '"";"s"\r\n"8";7\r\n"3";4\r\n"5";9\r\n',
        '"","s"\n"1","7"\n"3","4"\n"5","9"\n',
        '"s"\n"1" 7\n"3" 4\n"5" 9\n',
        '"s"\n"1"\t"7"\n"3"\t"4"\n"5"\t"9"\n',
        '"first" 7\n"second" 4\n"third" 9\n',
        "s\n1 7\n2 4\n3 9\n",
        "s\nann 7\nbob 4\ncy 9\n",
        "s\naa 7\nbb 4\ncc 9\n",
        " s\n8 7\n2 4\n5 9\n",
        "0\n0,7\n1,4\n2,9\n",
        ";0\n0;7,0\n1;4,0\n2;9,0\n",
        "\ts\n0\t7\n2\t4\n4\t9\n",
        ",0\n0,7\n1,4\n2,9\n",
        '"","0"\n"0","7"\n"1","4"\n"2","9"\n',
        ",s\n2024-01-01,7\n2024-01-02,4\n2024-01-03,9\n",
        ",,s\n0,0,7\n0,1,4\n1,0,9\n",
        ",Unnamed: 0,s\n0,5,7\n1,3,4\n2,8,9\n",
        "index,s\n0,7\n1,4\n2,9\n",
        "#,s\n1,7\n2,4\n3,9\n",
        ",0,1,2\n0,7,4,9\n",
        "a,b,c\n12,7,4,9\n",
        "    s\n10  7\n2   4\n6   9\n",
        "   0  1  2\n0  7  4  9\n",
        "5    7\n2    4\n8    9\nName: s, dtype: int64\n",
        'who,s,note\nann,7,"fine, seen"\nbob,4,\ncy,9,late\n',
        "a,,b,c\n7,,4,9\n",
        "Run 7,\n,s\n,7\n,4\n,9\n",
        ",10\n0,7\n1,4\n2,9\n",
        "   pixel value\n5            7\n2            4\n6            9\n",
        "s,note\n7,a; b\n4,c\n9,d\n",
        "a;b;c\n7,0;4,0;9,0\n",
        "a\tb\tc\r\n7,00\t4,00\t9,00\r\n",
    ],
)
def test_what_the_file_marks_is_left_out(text):
    assert read_text(text) == [7, 4, 9]


@pytest.mark.parametrize(
    "text",
    [
        "Symbols\n7 4\n9 1\n2 2\n",
        "Akiyo, luma\n7,4,9\n1,2,2\n",
        "x,y\n7,4,\n9,1,\n2,2,\n",
        "x,y\n\t7,4\n\t9,1\n\t2,2\n",
        ",Title,\n7,4,9\n1,2,2\n",
        "# x\n7,4\n9,1\n2,2\n",
        "# x\n\t7,4\n\t9,1\n\t2,2\n",
        "c1,c2\n07,04\n09,01\n02,02\n",
        "dc\n7\n4\n9\n1\n2\n2\n",
    ],
)
def test_a_title_marks_nothing(text):
    assert read_text(text) == [7, 4, 9, 1, 2, 2]


@pytest.mark.parametrize(
    "text, cause, options, values",
    [
        ("t,s\n0,7\n1,4\n", "index", "--column s", [7, 4]),
        ("0 7 1\n1 4 1\n2 9 0\n", "index", "--column 2-3", [7, 1, 4, 1, 9, 0]),
        ("0 7\n1 4\n2 9\n", "index", "--column all", [0, 7, 1, 4, 2, 9]),
        ("id,s\n10,7\n25,4\n", "index", "--column S", [7, 4]),
        ("s\n1 7\n3 4\n8 9\n", "index", "--column 2", [7, 4, 9]),
        ("Bits\n0 1\n1 0\n", "index", "--column all", [0, 1, 1, 0]),
        ('"a","b"\n"5",7\n"2",4\n', "quotes", "--column b,a", [7, 5, 4, 2]),
        ("context,symbol\n5,7\n2,4\n", "'symbol'", "--column symbol", [7, 4]),
        ("day,s\n2024-01-01,7\n", "not a number", "--column s", [7]),
        ("120,200\n255,101\n", "thousands", "--column all", [120, 200, 255, 101]),
        ("ff\n10\n07\n", "hexadecimal", "--header", [10, 7]),
        ("FF 10\n20 30 07\n", "hexadecimal", "--header", [20, 30, 7]),
        ("0\n7.0\n4.0\n", "pandas", "--header", [7, 4]),
        ("0,1\n7.0,4.0\n", "pandas", "--no-header", [0, 1, 7, 4]),
        ("l\n7\n4\n", "not a number", "--header", [7, 4]),
        (",10,20\n5,7,4\n", "empty", "--header", [7, 4]),
        ("s\n1,00\n2,00\n3,00\n", "decimal comma", "--column 1", [1, 2, 3]),
        ('"","X","s"\n"1",1,7\n"2",2,4\n"3",3,9\n', "index", "--column s", [7, 4, 9]),
        ("t;s\n0,0;7,0\n1,0;4,0\n2,0;9,0\n", "index", "--column s", [7, 4, 9]),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(text, cause, options, values):
    message = refusal(*TEXT, stdin=text.encode())
    assert "line " in message and cause in message and options.split()[0] in message
    assert read_text(text, *options.split()) == values


def test_a_header_of_numbers_is_data_until_the_user_says_otherwise():
    assert read_text("0\n3\n1\n4\n") == [0, 3, 1, 4]
    assert read_text("0\n3\n1\n4\n", "--header") == [3, 1, 4]
    assert read_text("0,1\n7,4\n") == [0, 1, 7, 4]
    assert b"--header" in run(*TEXT, stdin=b"0,1\n7,4\n").stderr
    assert run(*TEXT, "--no-header", stdin=b"0,1\n7,4\n").stderr == b""
    assert read_text("0,1\n7,4\n", "--header", "--column", "0") == [7]


def test_a_header_of_numbers_may_stand_below_a_title():
    assert read_text("Run A\n0,1,2\n7,4,5\n", "--header") == [7, 4, 5]
    assert b"--header" in run(*TEXT, stdin=b"Run A\n0,1,2\n7,4,5\n").stderr
    assert read_text("a,b,c\n0,1,2\n7,4,5\n", "--header") == [0, 1, 2, 7, 4, 5]


@pytest.mark.parametrize("heading", ["s\n", "# s\n", "Title\ns\n"])
def test_header_skips_no_number_below_a_heading(heading):
    assert read_text(heading + "7\n4\n", "--header") == [7, 4]


@pytest.mark.parametrize(
    "text, options, cause",
    [
        (",s\n0,7\n1,\n", "", "line 3: a cell is empty"),
        (",s\n0,\n1,\n2,\n", "", "line 2: a cell is empty"),
        (",a,b\n5,7,\n2,4,\n", "", "line 2: a cell is empty"),
        ('s\n""\n7.0\n4.0\n', "", "line 2: a cell is empty"),
        ('""\n7.0\n4.0\n', "", "line 1: a cell is empty"),
        ("s\n7,0\n4,0\n", "--column s", "decimal comma"),
        ("a;b\n7,0;4,5\n", "", "decimal comma"),
        ("who,s\nann,7\nbob,4\nGrand Total,11\n", "", "line 4: 'Grand Total' looks like"),
        (",s\n0,7\n1,4,5\n", "", "line 3: the table has 2 columns"),
        (',s\n0,"1,200"\n', "", "thousands separator"),
        (";s\n0;5\n1;1.000\n", "", "thousands separator"),
        ("x,y\nNA,3\nNA,4\n", "", "'NA' is not a number"),
        ("x,y\n1,3\nO,4\n", "", "'O' is not a number"),
        ("x,y\nok,3\n5,4\n", "", "'ok' is not a number"),
        pytest.param("x,y\n" + "ok,3\n" * 1000 + "5,4\n", "", "line 1002: column 1", id="late"),
        ("x,y\n7,4\n", "--column z", "a name from 'x,y'"),
        ("x,x\n7,4\n", "--column x", "several columns"),
        ("7,4\n", "--column 0", "from 1 to 2"),
        ("[[7, 4]]", "--column 1", "brackets"),
        ("s\n7\n", "--no-header", "'s' is not a number"),
        ("7\n", "--header", "no numbers follow"),
        ("7\n4\n", "--header --no-header", "both"),
    ],
)
def test_refusals(text, options, cause):
    assert cause in refusal(*TEXT, *options.split(), stdin=text.encode())


def test_the_options_are_not_ignored():
    assert "--input text" in refusal("length", "-", "--header")
    assert "--input text" in refusal("encode", "-", "-", "--column", "s")
    assert "for text" in refusal("encode", "-", "-", "--codec", "edp", "--column", "s")
    assert "--probabilities" in refusal("length", "-", "--table-header")


@pytest.mark.parametrize(
    "text, options",
    [
        (",x,y\n0,4,-1\n1,7,5\n", ""),
        ('"x" "y"\n"1" 4 -1\n"2" 7 5\n', ""),
        ("x,y,note\n4,-1,ok\n7,5,ok\n", ""),
        ("x,y\n# first frame\n4,-1\n7,5\n", ""),
        ("# x y\n4 -1\n7 5\n", ""),
        ("frame,y,x\n0,-1,4\n0,5,7\n", "--column x,y"),
    ],
)
def test_motion(text, options):
    assert motion(text, *options.split()) == "x,y\n4,-1\n7,5\n"


def test_doubtful_motion():
    encode = ("encode", "-", "-", "--codec", "motion")
    assert "decimal comma" in refusal(*encode, stdin=b"mv\n7,5\n2,5\n")
    assert "not 1" in refusal(*encode, stdin=b",mv\n0,5\n1,5\n")
    assert "--column" in refusal(*encode, stdin=b"frame,x,y\n0,4,1\n")
    assert b"--header" in run(*encode, stdin=b"0,1\n4,-1\n").stderr
    assert motion("mv\n7,5\n2,5\n", "--column", "all") == "7,5\n2,5\n"
    assert motion("Akiyo\n7,-5\n2,5\n") == "7,-5\n2,5\n"
    assert motion("0,1\n4,-1\n", "--header") == "4,-1\n"
