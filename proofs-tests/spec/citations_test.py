"""Every numbered rule of spec/ is cited by a test or a vector, and every citation is of a rule."""

import os
import re
from collections import Counter
from pathlib import Path

HERE = Path(__file__).resolve()  # Through Bazel's link, into the checkout.
CHECKOUT = HERE.parents[2]
RULE = re.compile(r"^\*\*([A-Z][A-Z0-9]*-\d+)\.\*\*", re.M)
CITATION = re.compile(r"(?<![\w-])([A-Z][A-Z0-9]+-\d+)\b")
TEXT = {".c", ".cc", ".h", ".js", ".json", ".md", ".mjs", ".py", ".sh"}
# Names that only look like citations.
STANDARDS = {"AVX", "BSD", "CRC", "GPL", "IEEE", "ISO", "JPEG-2000", "SHA", "UCS", "UTF", "XXH3"}


def texts(root):
    """Each text file below root, by its relative path. Bazel's links are not followed."""
    found = {}
    for folder, subfolders, names in os.walk(root):
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]
        for path in (Path(folder, name) for name in names):
            if path.suffix in TEXT and path != HERE:
                found[path.relative_to(root).as_posix()] = path.read_text(errors="replace")
    return found


def is_evidence(path):
    if path.startswith("spec/vectors/"):
        return path.endswith(".json")
    return path.startswith("proofs-tests/") and not path.endswith(".md")


def rules_of(files):
    pages = (text for path, text in files.items() if re.fullmatch(r"spec/.*\.md", path))
    return Counter(rule for text in pages for rule in RULE.findall(text))


def uncited(files):
    evidence = (text for path, text in files.items() if is_evidence(path))
    return sorted(set(rules_of(files)).difference(*map(CITATION.findall, evidence)))


def dangling(files):
    """Wrong numbers anywhere; in the evidence, also families that do not exist."""
    rules = rules_of(files)
    families = {rule.split("-")[0] for rule in rules}
    wrong = set()
    for path, text in files.items():
        for name in set(CITATION.findall(text)) - set(rules) - STANDARDS:
            family = name.split("-")[0]
            if family in families or (is_evidence(path) and family not in STANDARDS):
                wrong.add(f"{path}: {name}")
    return sorted(wrong)


FILES = texts(CHECKOUT)


def test_the_rules_are_found_and_each_id_is_used_once():
    rules = rules_of(FILES)
    assert {"CORE-1", "RANGE-2", "ADAPT-1"} <= set(rules)
    assert [rule for rule, uses in rules.items() if uses > 1] == []


def test_every_rule_is_cited_by_a_test_or_a_vector():
    missing = uncited(FILES)
    assert not missing, "cite these in the test or vector that checks them: " + " ".join(missing)


def test_every_citation_names_a_rule():
    wrong = dangling(FILES)
    assert not wrong, "no such rules (or add the name to STANDARDS):\n" + "\n".join(wrong)


def test_both_faults_would_be_noticed():
    files = {
        "spec/page.md": "**AB-1.** One.\n\n**AB-2.** Two, after AB-1.\n\n**AB-12.** Twelve.",
        "fast/code.cc": "// AB-1, AB-3, UTF-8",
        "proofs-tests/a_test.cc": "// AB-12, BA-1, SHA-256",
        "spec/vectors/a.json": '{"rules": ["AB-2"]}',
    }
    assert uncited(files) == ["AB-1"]
    assert dangling(files) == ["fast/code.cc: AB-3", "proofs-tests/a_test.cc: BA-1"]
