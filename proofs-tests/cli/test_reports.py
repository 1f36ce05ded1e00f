"""However `check` or `replay` ends, no report of an earlier run is left to speak for it."""

import html
import json
import resource
import shlex
import signal
import subprocess
from xml.etree import ElementTree

import pytest
from harness import ACREF, refusal, run

REPORTS = "--junit r.xml --html r.html --json-file r.json"
CAT = "--seconds 0.1 --encode cat --decode cat"


@pytest.fixture(scope="module")
def green(tmp_path_factory):
    folder = tmp_path_factory.mktemp("green")
    run("check", *f"{REPORTS} {CAT}".split(), cwd=folder)
    return {name: (folder / name).read_text() for name in ("r.xml", "r.html", "r.json")}


@pytest.fixture
def folder(tmp_path, green):
    for name, text in green.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def junit_error(path):
    root = ElementTree.parse(path).getroot()
    assert root.get("errors") == root.find("testsuite").get("errors") == root.get("tests") == "1"
    return root.find("testsuite/testcase/error").get("message")


def json_error(path):
    report = json.loads(path.read_text())
    assert report["passed"] is False
    return report["error"]


def page_error(path):
    page = path.read_text()
    assert "PASS" not in page and "ERROR" in page and "<script" not in page
    return html.unescape(page)


@pytest.mark.parametrize(
    "command, cause",
    [
        (f"check {REPORTS} -- ./absent", "cannot start"),
        (f"check {REPORTS} -- './<script>&'", "<script>&"),
        (f"check {REPORTS} --encode ./absent --decode cat", "cannot start"),
        (f"check {REPORTS} --encode cat", "--decode is missing"),
        (f"check {REPORTS} --encode 'cat \"' --decode cat", "never closed"),
        (f"check {REPORTS} {CAT} --corpus absent", "absent"),
        (f"check --seconds never {REPORTS}", "--seconds takes"),
        ("check --secnods 1 --junit=r.xml --html=r.html --json-file=r.json", "did you mean"),
        (f"check --out {REPORTS}", "--out needs a value"),
        (f"check {REPORTS} --", "must be followed"),
        (f"check {REPORTS} python3 adapter.py", "put -- before"),
        (f"replay absent.json {REPORTS} -- true", "absent.json"),
        (f"replay {REPORTS}", "FILE is missing"),
    ],
)
@pytest.mark.parametrize("earlier", [True, False])
def test_the_error_is_written_into_each_report(folder, green, command, cause, earlier):
    for name in [] if earlier else green:
        (folder / name).unlink()
    assert cause in refusal(*shlex.split(command), cwd=folder)
    assert cause in junit_error(folder / "r.xml") and cause in page_error(folder / "r.html")
    assert cause in json_error(folder / "r.json")


def test_one_bad_report_does_not_spare_the_other(folder):
    refusal("check", "--junit", "no/r.xml", "--html", "r.html", cwd=folder)
    assert "no/r.xml" in page_error(folder / "r.html")
    (folder / "adapter").write_text("kept")
    refusal("check", "--junit", "r.xml", "--html", "adapter", "--", "./adapter", cwd=folder)
    assert "overwrite" in junit_error(folder / "r.xml")
    assert (folder / "adapter").read_text() == "kept"


def test_two_names_of_one_file_are_refused(tmp_path):
    assert "both name" in refusal("check", "--junit", "r", "--html", "./r", cwd=tmp_path)


def test_a_report_is_known_by_its_content(folder):
    (folder / "r.xml").rename(folder / "results")
    refusal("check", "--junit", "results", "--bogus", cwd=folder)
    assert "--bogus" in junit_error(folder / "results")


@pytest.mark.parametrize(
    "command",
    [
        "replay --html failure.json -- true",
        "replay --json-file failure.json -- true",
        "check --junit python3 failure.json",
        "check --html --json",
        "check --bogus --corpus=r.xml --junit r.xml",
        "check --bogus -- ./adapter --junit r.xml",
    ],
)
def test_a_slip_on_the_command_line_costs_no_other_file(folder, green, command):
    (folder / "failure.json").write_text("{}")
    refusal(*command.split(), cwd=folder)
    assert {p.name: p.read_text() for p in folder.iterdir()} == green | {"failure.json": "{}"}


def test_a_saved_failure_is_never_taken_for_the_report(tmp_path):
    saved = '{\n  "acref_failure": 1\n}'
    for name in ("a.json", "b.json"):
        (tmp_path / name).write_text(saved)
    message = refusal("replay", "--html", "a.json", "b.json", "--", "true", cwd=tmp_path)
    assert "saved failure a.json" in message and (tmp_path / "a.json").read_text() == saved


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGQUIT, signal.SIGKILL])
def test_a_run_that_is_stopped_says_so(folder, number):
    adapter = ["sh", "-c", "echo >started; exec sleep 60"]
    subprocess.run(["mkfifo", folder / "started"], check=True)
    command = [ACREF, "check", *REPORTS.split(), "--timeout", "60", "--", *adapter]

    def prepare():
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        for ignored in signal.SIGINT, signal.SIGQUIT:  # As they are in a background job.
            signal.signal(ignored, signal.SIG_DFL)

    with subprocess.Popen(command, cwd=folder, preexec_fn=prepare) as process:
        (folder / "started").read_text()
        process.send_signal(number)
    assert process.returncode == -number
    assert "not finished" in junit_error(folder / "r.xml")
    assert "not finished" in page_error(folder / "r.html")
    assert "not finished" in json_error(folder / "r.json")
    assert not list(folder.glob(".acref*"))


def test_with_no_room_for_the_error_the_old_reports_are_emptied(folder):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

    assert "too large" in refusal("check", *REPORTS.split(), cwd=folder, preexec_fn=limit)
    assert [path.read_text() for path in folder.iterdir()] == ["", "", ""]


@pytest.mark.parametrize("rest, errors", [(CAT, "0"), ("-- ./absent", "1"), ("--bogus", "1")])
def test_a_descriptor_gets_one_report(tmp_path, rest, errors):
    (tmp_path / "log").write_text("earlier\n")
    with (tmp_path / "log").open("a") as log:
        command = [ACREF, "check", "--junit", "/dev/fd/1", *rest.split()]
        subprocess.run(command, stdout=log, cwd=tmp_path)
    first, report = (tmp_path / "log").read_text().split("\n", 1)
    assert first == "earlier" and ElementTree.fromstring(report).get("errors") == errors


def test_a_finished_run_replaces_the_notice(folder):
    run("check", *f"{REPORTS} {CAT}".split(), cwd=folder)
    assert ElementTree.parse(folder / "r.xml").getroot().get("errors") == "0"
    assert "PASS" in (folder / "r.html").read_text()
