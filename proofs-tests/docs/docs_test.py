"""Runs the commands that the README, the manual and --help show."""

import os
import re
import shlex
import shutil
import subprocess

import numpy
import pytest
from harness import ACREF, ROOT, run

PAGES = ["README.md", *sorted(str(page.relative_to(ROOT)) for page in ROOT.glob("docs/*.md"))]
COMMANDS = re.findall(r"^  ([a-z]+)   *[A-Z]", run("--help").stdout.decode(), re.M)


def script_of(markdown):
    """The page's sh blocks, without the line that would run this very test."""
    blocks = re.findall(r"^ *```sh *\n(.*?)^ *```", markdown, re.M | re.S)
    return re.sub(r"^(\./)?tools/test\b.*", "", "".join(blocks), flags=re.M)


@pytest.fixture
def shell(tmp_path):
    """Runs a script in a copy of the checkout, where acref and ./acref are the built program."""
    for folder in ("docs", "examples", "spec"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for name in ("README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "acref").symlink_to(ACREF.resolve())
    environment = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}", "HOME": str(tmp_path)}

    def run_script(script):
        return subprocess.run(
            ["bash", "-exo", "pipefail", "-c", script],
            cwd=tmp_path,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            errors="replace",
        )

    return run_script


@pytest.mark.parametrize("page", PAGES)
def test_the_commands_of_a_page(shell, page):
    text = (ROOT / page).read_text()
    assert not re.search("```(bash|shell|console)", text), "mark commands sh, so that they are run"
    done = shell(script_of(text))
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]


def test_a_wrong_command_would_be_noticed(shell):
    page = "```sh\nacref list\n```\n```sh\nacref %s | cat\nacref list\n```\n"
    assert [shell(script_of(page % word)).returncode for word in ("list", "lisp")] == [0, 2]


@pytest.mark.parametrize("page", PAGES)
def test_links_to_pages_lead_somewhere(page):
    for target in re.findall(r"\]\(([^):#]+\.md)", (ROOT / page).read_text()):
        assert ((ROOT / page).parent / target).exists(), target


def test_the_command_reference_is_current():
    made = run("manual", "markdown").stdout.decode()
    assert (
        ROOT / "docs/commands.md"
    ).read_text() == made, "acref manual markdown > docs/commands.md"


def examples_of(command):
    return run(command, "--help").stdout.decode().split("\nExamples:\n")[1].splitlines()


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_examples_that_use_its_options(command):
    options = re.findall(r"^  (--\S+)", run(command, "--help").stdout.decode(), re.M)
    assert examples_of(command)
    for example in examples_of(command):
        words = [*shlex.split(example), "--"]
        assert words[:2] == ["acref", command]
        assert {word for word in words[: words.index("--")] if word[:2] == "--"} <= set(options)


def test_the_examples_of_help_run(shell, tmp_path):
    """Those of the other commands take long, or need the reader's own coder or data."""
    (tmp_path / "notes.txt").write_text("Some notes.\n" * 20)
    (tmp_path / "symbols.txt").write_text("1 2 1 0 1")
    (tmp_path / "table.csv").write_text("0.1\n0.6\n0.3")
    numpy.save(tmp_path / "latents.npy", [[1, 2], [1, 0]])
    (tmp_path / "photo.png").write_bytes(b"P5 4 4 255 " + bytes(range(16)))  # Known by content.
    commands = ["length", "explain", "encode", "decode", "list", "manual"]
    done = shell("\n".join(example for command in commands for example in examples_of(command)))
    assert done.returncode == 0, done.stderr[-2000:]


def test_the_man_page_has_every_option_and_no_warning():
    groff = ["groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=200n"]
    done = subprocess.run(groff, input=run("manual", "man").stdout, capture_output=True, check=True)
    assert done.stderr == b"" and len(COMMANDS) >= 11
    for command in COMMANDS:
        for word in re.findall(rb"--[a-z-]+", run(command, "--help").stdout):
            assert word in done.stdout


@pytest.mark.parametrize(
    "line, completions",
    [
        ("acref e", {"encode", "explain"}),
        ("acref explain --ht", {"--html"}),
        ("acref length f --model du", {"dual-set"}),
        ("acref length f --input t", {"text"}),
        ("acref length f", set()),
        ("acref check -- mine --j", set()),
    ],
)
def test_completion(shell, line, completions):
    done = shell(
        f"""set +e; source <(acref manual bash)
        COMP_WORDS=({line}); COMP_CWORD={line.count(" ")}; _acref; echo "${{COMPREPLY[@]}}" """
    )
    assert set(done.stdout.split()) == completions and done.returncode == 0
