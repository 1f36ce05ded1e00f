"""Tables of probabilities as people save them (docs/inputs.md)."""

import numpy
import pytest
from harness import refusal, report, run
from reading import model


@pytest.mark.parametrize(
    "text, table",
    [
        ("0.1\n0.6\n0.3\n", [1, 6, 3]),
        ("\ufeffLecture\r\np\r\n.10\r\n\r\n6e-1\r\n3/10\r\n", [1, 6, 3]),
        ("a;b;c\n10%;60%;30%", [1, 6, 3]),
        ("0.1,0.6,0.3", [1, 6, 3]),
        ("[1/2, 1/3, 1/6, 0]", [3, 2, 1]),
        ("[1 6\n 3]", [1, 6, 3]),
        ("10 %\n60\u00a0%\n30 %", [1, 6, 3]),
        ("p\n0,1\n0,6\n0,3", [1, 6, 3]),
        ("0,1;0,6;0,3", [1, 6, 3]),
        ("tensor([0.1000, 0.6000, 0.3000])", [1, 6, 3]),
        ('"","x"\n"1",0.1\n"2",0.6\n"3",0.3', [1, 6, 3]),
        ("count\n1 1\n2 6\n3 3", [1, 6, 3]),
        ("word,p\nthe,0.1\nof,0.6\nand,0.3", [1, 6, 3]),
        ("symbol,probability\n2,0.3\n0,0.1\n1,0.6", [1, 6, 3]),
        ("count,symbol\n3,2\n1,0\n6,1", [1, 6, 3]),
        ("symbol;p\n2;0,3\n0;0,1\n1;0,6", [1, 6, 3]),
        (",count\n1,6\n2,3\n0,1", [1, 6, 3]),
        ('"","x","Freq"\n"1","1",6\n"2","0",1\n"3","2",3', [1, 6, 3]),
        ("2 0.3\n0 0.1\n1 0.6", [1, 6, 3]),
        ("      6 1\n      3 2\n      1 0", [1, 6, 3]),
        ("0,10\n1,60\n2,30", [10, 60, 30]),
        ("0,1,2\n0.1,0.6,0.3", [1, 6, 3]),
        ("[2 0.3; 0 0.1; 1 0.6]", [1, 6, 3]),
        ("[(1, 6), (2, 3), (0, 1)]", [1, 6, 3]),
        ("Counter({1: 6, 2: 3, 0: 1})", [1, 6, 3]),
        ('{\n "2": 0.3,\n "0": 0.1,\n "1": 0.6\n}', [1, 6, 3]),
        ("word,count\nthe,1\nof,6\nall,3", [1, 6, 3]),
        ("20 120 60", [20, 120, 60]),
        ("1e10 6e10 3e10", [1, 6, 3]),
        ("1/4294967296 0.5 2147483647/4294967296", [1, 2**31, 2**31 - 1]),
    ],
)
def test_exact_tables(tmp_path, text, table):
    (tmp_path / "p").write_bytes(text.encode())
    assert model(tmp_path / "p") == table


@pytest.mark.parametrize(
    "text, cause",
    [
        ("0.33 0.33 0.33", "sum to 0.99, not 1"),
        ("100% 100% 100%", "sum to 3, not 1"),
        ("0.5\n0.30000000000000004\n0.2", "line 2: to hold"),
        ("1,5\n2,5", "line 1: '1,5' could be one number with a decimal comma"),
        ("0,1, 0,6, 0,3", "decimal comma"),
        ("0\n0.1\n0.6\n0.3", "line 1: '0' may be a header"),
        ("symbol,p\n0,0.5\n1,0.25\n0,0.25", "line 4: the symbol '0' is also on line 2"),
        ("symbol,p\n0.5,0.5\n1,0.5", "not a whole number"),
        ("symbol,p\n0,0.5\n70000,0.5", "not among the 65536 values"),
        ("10 60\n30 5", "--table-column"),
        ("q\n0 1 2 7\n1 6 3 2", "save the two as columns"),
        ("start,freq\n0,1\n1,6\n7,3\n10,2\n12,5", "--table-column"),
        ("end,freq\n1,1\n7,6\n10,3", "--table-column"),
        ("name,count\nann,1\nbob,6\ncy,3\nTotal,10", "line 5: 'Total' looks like the total"),
        ('count\n""\n6\n3\n1', "line 2: a cell is empty"),
        ("count,p\n10,0.1\n90,0.9", "--table-column"),
        ("symbol,count,p\n0,10,0.1\n1,90,0.9", "--table-column"),
        ("[[1, 1], [1, 3]]", "several rows and several columns"),
        ("0.5\n-0.1\n0.6", "line 2: '-0.1' is negative"),
        ("0.5\n1/0", "line 2: '1/0' is not a number"),
        ("1,six,3", "'six' is not a number"),
        ("a,b,c\n1,six,3", "'six' is not a number"),
        ("0 0 0", "every entry"),
        ("4294967296 1 1", "over 2^32"),
        ("", "empty"),
        pytest.param("1\n" * 65537, "over 65536 entries", id="long"),
    ],
)
def test_refusals(tmp_path, text, cause):
    (tmp_path / "p").write_text(text)
    assert cause in refusal("length", "-", "--probabilities", tmp_path / "p")


@pytest.mark.parametrize("save, name", [(numpy.savetxt, "p.txt"), (numpy.save, "p.npy")])
def test_floats_are_rounded_only_on_request(tmp_path, save, name):
    save(tmp_path / name, numpy.array([1 / 3, 2 / 3, 1e-300]))
    assert "--quantise" in refusal("length", "-", "--probabilities", tmp_path / name)
    first, second, tiny = model(tmp_path / name, "--quantise")
    assert abs(2 * first - second) <= 2 and tiny == 1


@pytest.mark.parametrize("options", [[], ["--quantise"]])
def test_an_array_of_tables_is_not_one_table(tmp_path, options):
    numpy.save(tmp_path / "p.npy", numpy.array([[1, 6, 3], [2, 2, 2]]))
    assert "several rows" in refusal("length", "-", "--probabilities", tmp_path / "p.npy", *options)


@pytest.mark.parametrize(
    "text, options",
    [
        ("0\n0.1\n0.6\n0.3", "--table-header"),
        ("symbol,count,p\n2,30,0.3\n0,10,0.1\n1,60,0.6", "--table-column p"),
        (",p,cdf\n2,0.3,1\n0,0.1,0.1\n1,0.6,0.7", "--table-column p"),
        ("9 3 2\n9 1 0\n9 6 1", "--table-column 3,2"),
        ("9 1\n9 6\n9 3", "--table-column 2"),
    ],
)
def test_options_settle_a_table(tmp_path, text, options):
    (tmp_path / "p").write_text(text)
    assert model(tmp_path / "p", *options.split()) == [1, 6, 3]
    # Beside a message that is not text, the shorter names can only mean the table.
    short = ["--probabilities", tmp_path / "p", *options.replace("table-", "").split()]
    assert "freq=1/6/3" in report("length", "-", *short, stdin=b"\1")["model"]


def test_a_first_entry_of_zero(tmp_path):
    for text, options in [("0.0\n0.25\n0.75", []), ("0\n0.25\n0.75", ["--table-no-header"])]:
        (tmp_path / "p").write_text(text)
        assert model(tmp_path / "p", *options, message=b"1 2") == [1, 3]
    (tmp_path / "p").write_text("0\n1\n3")
    remark = run("length", "-", "--probabilities", tmp_path / "p", stdin=b"\1").stderr
    assert b"--table-header" in remark


def test_the_symbols_of_a_table_may_be_negative_or_far_apart(tmp_path):
    (tmp_path / "p").write_text("value,count\n4,3\n-2,1\n0,6\n")
    assert model(tmp_path / "p", message=b"-2 0 4") == [1, 6, 3]
    given = ["-", "-", "--input", "text", "--probabilities", tmp_path / "p"]
    assert "frequency 0" in refusal("encode", *given, stdin=b"1")
    stream = run("encode", *given, "--raw", stdin=b"0 4").stdout
    assert run("decode", *given, "--raw", "--count", 2, stdin=stream).stdout == b"0\n4\n"


@pytest.mark.parametrize(
    "text",
    [
        "q,count\n1,6\n2,3\n7,2\n0,1\n",
        "q,0\n0,1\n1,6\n2,3\n7,2\n",
        "level\t0\n0\t1\n1\t6\n2\t3\n7\t2\n",
        '"","q","Freq"\n"1","0",1\n"2","1",6\n"3","2",3\n"4","7",2\n',
    ],
)
def test_counted_values_may_have_gaps(tmp_path, text):
    (tmp_path / "p").write_text(text)
    assert model(tmp_path / "p", message=b"0 1 2 7") == [1, 6, 3, 2]


def test_characters_stand_for_their_bytes(tmp_path):
    (tmp_path / "p").write_text('c,p\nb,0.6\n" ",0.1\n7,0.3')
    trace = report("explain", "-", "--probabilities", tmp_path / "p", stdin=b" b7")
    assert [step["slice"][1] for step in trace["steps"]] == [1, 6, 3]


@pytest.mark.parametrize("odd", "#% ")
@pytest.mark.parametrize("first, last", ["ba", "*+"])
@pytest.mark.parametrize("name, more", [("", ""), (",rank", ",5")])
def test_a_character_is_no_comment(tmp_path, odd, first, last, name, more):
    (tmp_path / "p").write_text(f"char,count{name}\n{first},6{more}\n{odd},1{more}\n{last},3{more}")
    given = ["--probabilities", tmp_path / "p", "--table-column", "char,count"]
    trace = report("explain", "-", *given[: 4 if more else 2], stdin=(odd + first + last).encode())
    assert [step["slice"][1] for step in trace["steps"]] == [1, 6, 3]


def test_a_long_column_out_of_order_may_be_the_symbols(tmp_path):
    rows = "".join(f"{row * 7 % 1500},{row + 1}\n" for row in range(1500))
    (tmp_path / "p").write_text("wordpiece,count\n" + rows)
    given = ["--probabilities", tmp_path / "p", "--table-column", "count"]
    assert "may hold the symbols" in refusal("length", "-", *given)


@pytest.mark.parametrize("text", [",count\n1,6\n2,3\n3,1", "1  6\n2  3\n3  1\ndtype: int64"])
def test_counted_values_that_happen_to_be_1_2_3(tmp_path, text):
    (tmp_path / "p").write_text(text)
    assert model(tmp_path / "p", message=b"1 2 3") == [6, 3, 1]


def test_a_column_that_may_hold_the_symbols_is_not_dropped(tmp_path):
    (tmp_path / "p").write_text("code,p\n2,0.3\n0,0.1\n1,0.6")
    given = ("length", "-", "--probabilities", tmp_path / "p")
    assert "--table-column 1,2" in refusal(*given, "--table-column", "p")
    assert model(tmp_path / "p", "--table-column", "1,2") == [1, 6, 3]
