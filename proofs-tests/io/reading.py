"""What acref makes of a list of symbols, a table of probabilities and a field of motion."""

import io

from harness import report, run


def read(data, *options):
    trace = report("explain", "-", *options, stdin=data)
    return [int(step["symbol"]) for step in trace["steps"]]


def read_text(text, *options):
    return read(text.encode(), "--input", "text", *options)


def model(path, *options, message=b"0 1 2"):
    """The frequency that the table gives each symbol of the message."""
    given = ["--input", "text", "--probabilities", path, *options]
    return [step["slice"][1] for step in report("explain", "-", *given, stdin=message)["steps"]]


def motion(text, *options):
    packed = run("encode", "-", "-", "--codec", "motion", *options, stdin=text.encode()).stdout
    return run("decode", "-", "-", stdin=packed).stdout.decode()


def saved(save, array, **options):
    file = io.BytesIO()
    save(file, array, **options)
    return file.getvalue()
