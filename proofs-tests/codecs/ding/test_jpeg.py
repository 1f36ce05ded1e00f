"""The improved model of jpeg against a second implementation of spec/codecs/jpeg-improved.md."""

import itertools
import math

import pages
import pytest
from pages import SWITCHES, exp

END, ZEROS = (0, 0), (15, 0)


class Component:
    """Its terms, as the jpeg-like codec exports them."""

    def __init__(self, folder, name):
        listed = [line.split("\t") for line in (folder / "streams.tsv").read_text().splitlines()]

        def stream(kind):
            file, _, alphabet, *_ = next(row for row in listed if f"{kind}-{name}." in row[0])
            return pages.exported(folder / file), int(alphabet) // 2

        differences, self.max_dc = stream("dc")
        steps = (symbol - self.max_dc for symbol in differences)
        self.dc = list(itertools.accumulate(steps, initial=self.max_dc // 2))[1:]
        symbols, self.max_ac = stream("values")
        values = [symbol - self.max_ac for symbol in symbols]
        self.size = max(map(abs, values)).bit_length()
        self.blocks, passed = [], 63
        for run in stream("runs")[0]:
            if passed >= 63:
                self.blocks.append([])
                passed = 0
            pairs = [END] if run == 63 else [ZEROS] * (run // 16) + [(run % 16, values.pop(0))]
            self.blocks[-1] += pairs
            passed += run + 1


def coded_dc(on, component):
    stream, top = pages.Stream(), component.max_dc
    weights, step = [1.0] * (top + 1), 1.0  # JPEGI-2.
    stream.code(weights, component.dc[0])
    if "start" in on:
        shape = pages.normalised([exp(-0.2 * v) for v in range(top + 1)])
        weights, step = [max(1000 * weight, 1) for weight in shape], 80.0
    for d, term in zip(component.dc, component.dc[1:]):
        m = abs(term - d)  # JPEGI-3.
        lo, hi = sorted([d, top - d]) if "local" in on else (top, top)
        stream.code([w * 0.8 if v > lo else w for v, w in enumerate(weights[: hi + 1])], m)
        if 0 < m <= lo:
            stream.code([1, 1], int(term > d))
        kernel = [float(v == m) for v in range(top + 1)]  # JPEGI-4.
        if "kernel" in on and m > 0:
            distances = ((v - m) / m for v in range(top + 1))
            kernel = pages.normalised([exp(-7 * z * z) for z in distances])
        weights = [weight + step * share for weight, share in zip(weights, kernel)]
        step *= 1.02 if "growth" in on else 1
        if "growth" in on and pages.total(weights) > 100000:
            weights, step = [max(weight / 2, 0.01) for weight in weights], step / 2
    return stream.settled()


def values_of(size):
    return [v for v in range(1 - 2**size, 2**size) if abs(v).bit_length() == size]


class Tables:
    def __init__(self, on, largest, f):  # JPEGI-6.
        self.on, self.pairs, self.indexes = on, [0.0] * 176, {}
        self.pairs[0], self.pairs[165] = 20.0 if "start" in on else 1.0, 1.0
        for s in range(1, largest + 1):
            self.pairs[s::11] = [f / 2 ** (r + s) if "start" in on else 1.0 for r in range(16)]
            excesses = [abs(v) - 2 ** (s - 1) for v in values_of(s)]
            bell = [10 * exp(-(x * x) / (2 * 1.2 * 1.2)) for x in excesses]
            self.indexes[s] = [max(weight, 1.0) if "start" in on else 1.0 for weight in bell]

    def learn_pair(self, r, s, step):  # JPEGI-8.
        self.pairs[11 * r + s] += step
        if "kernel" in self.on and s > 0:
            for other in set(range(16)) - {r}:
                self.pairs[11 * other + s] += step * (1 / (abs(other - r) + 1) ** 6)
            for other in set(self.indexes) - {s}:
                self.pairs[11 * r + other] += step * (1 / (abs(other - s) + 1) ** 9)

    def learn_index(self, s, index, step, p):
        for other in range(2**s) if "kernel" in self.on else [index]:
            self.indexes[s][other] += step * (1 / (abs(other - index) + 1) ** p)


def coded_ac(on, group):
    stream, step = pages.Stream(), 1.0
    f, largest_step = (50, 1000) if len(group) == 1 else (5, 100)
    for component in group:  # JPEGI-5.
        stream.code([1] * (component.max_ac.bit_length() + 1), component.size)
    tables = [Tables(on, component.size, f) for component in group]
    for blocks in zip(*(component.blocks for component in group)):
        for own, other, block in zip(tables, reversed(tables), blocks):
            passed = 0
            for before, (r, value) in zip([END] + block, block):
                s, local = abs(value).bit_length(), list(own.pairs)  # JPEGI-7.
                if "local" in on:
                    local[0] *= 0 if before == ZEROS else passed / 16 + 1
                stream.code(local, 11 * r + s)
                own.learn_pair(r, s, step)
                passed += r + 1
                if s > 0:
                    index = value if value > 0 else value + 2**s - 1
                    stream.code(own.indexes[s], index)
                    own.learn_index(s, index, step, 3)
                    if "mutual" in on and other is not own and s in other.indexes:
                        other.learn_index(s, index, step, 5)
                step *= 1.0006 if "growth" in on else 1  # JPEGI-9.
                if step > largest_step:
                    own.pairs, step = [math.ceil(weight / 2) for weight in own.pairs], step / 2
    return stream.settled()


# The large image has enough symbols for every scale-down.
@pytest.mark.parametrize(
    "on, size",
    [(on, (48, 96)) for on in pages.subsets(SWITCHES)] + [(set(SWITCHES), (96, 448))],
    ids=lambda each: "+".join(sorted(map(str, each))),
)
def test_bytes(tmp_path, on, size):  # JPEGI-1.
    image = pages.pnm(*size, pages.scene(*size, channels=3))
    pages.encode(tmp_path, image, "jpeg-like", "--streams", tmp_path)
    picture = pages.decode(tmp_path, "out.ppm")
    y, cb, cr = (Component(tmp_path, name) for name in ("y", "cb", "cr"))
    container, _ = pages.encode(tmp_path, image, "jpeg", "--model", pages.model(SWITCHES, on))
    streams = [coded_dc(on, each) for each in (y, cb, cr)]
    streams += [coded_ac(on, [y]), coded_ac(on, [cb, cr])]
    places = [container.find(stream) for stream in streams]
    assert -1 not in places and places == sorted(places)
    assert pages.decode(tmp_path, "out.ppm") == picture
