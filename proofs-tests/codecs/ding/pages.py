"""A second coder, written from spec/codecs/weights.md, and what the tests of the codecs share."""

import math
import os
import random
import struct

import harness

SWITCHES = ("start", "kernel", "growth", "mutual", "local")


def exp(x):  # WEIGHTS-1, WEIGHTS-2: Python's floats are doubles, and it fuses nothing.
    if x < -32:
        return 0.0
    y = 1.0
    for k in range(8, 0, -1):
        y = 1 + y * (x / 1024) / k
    for _ in range(10):
        y *= y
    return y


def log(x):
    for _ in range(10):
        x = math.sqrt(x)
    z = (x - 1) / (x + 1)
    s = 0.0
    for k in (7, 5, 3, 1):
        s = 1 / k + s * (z * z)
    return 2048 * z * s


def power(base, exponent):
    return exp(exponent * log(base))


def total(weights):
    """Not sum(), which newer Pythons compensate."""
    result = 0.0
    for weight in weights:
        result += weight
    return result


def normalised(weights):
    whole = total(weights)
    return [weight / whole for weight in weights]


class Stream:
    """The range engine, up to the bytes that its ending may change."""

    def __init__(self):
        self.low, self.width, self.size = 0, 2**64 - 1, 8

    def count(self, frequencies, entry):
        unit = self.width // sum(frequencies)
        self.low += unit * sum(frequencies[:entry])
        self.width = unit * frequencies[entry]
        while self.width < 2**56:
            self.low, self.width, self.size = self.low << 8, self.width << 8, self.size + 1

    def code(self, weights, entry):  # WEIGHTS-3.
        scale = (2**30 - len(weights)) / total(weights)
        self.count([int(weight * scale) + (weight > 0) for weight in weights], entry)

    def settled(self):
        ends = [end.to_bytes(self.size, "big") for end in (self.low, self.low + self.width)]
        common = os.path.commonprefix(ends)
        assert len(common) >= max(4, self.size - 12)
        return common


def subsets(switches):
    """All on, all off, and each one off by itself."""
    return [set(switches), set()] + [set(switches) - {switch} for switch in switches]


def model(switches, on):
    return "improved:" + ",".join(f"{switch}={int(switch in on)}" for switch in switches)


def encode(folder, data, codec, *options):
    """The container, and the program's report."""
    (folder / "in").write_bytes(data)
    report = harness.report("encode", folder / "in", folder / "coded", "--codec", codec, *options)
    return (folder / "coded").read_bytes(), report


def decode(folder, name="out"):
    """Decodes what encode() wrote last."""
    harness.run("decode", folder / "coded", folder / name)
    return (folder / name).read_bytes()


def refusal(folder, data, codec, *options):
    (folder / "in").write_bytes(data)
    message = harness.refusal("encode", folder / "in", folder / "none", "--codec", codec, *options)
    assert not (folder / "none").exists()
    return message


def exported(path):
    """A file that --streams wrote."""
    data = path.read_bytes()
    return list(data if path.suffix == ".u8" else struct.unpack(f"<{len(data) // 2}H", data))


def pnm(width, height, samples):
    kind = 5 if len(samples) == width * height else 6
    return f"P{kind}\n{width} {height}\n255\n".encode() + bytes(samples)


def scene(width, height, channels=1):
    """Slanted edges that clip at both ends, in noise that grows to the right, and a flat corner."""
    generator = random.Random(width * height)
    samples = []
    for y in range(height):
        for x in range(width):
            for channel in range(channels):
                edges = (7 * x + (3 + 4 * channel) * y) % 290 - 17
                value = edges + generator.randint(-(x * x // 16), x * x // 16)
                samples.append(77 if x < 12 and 0 < y < 11 else min(max(value, 0), 255))
    return samples
