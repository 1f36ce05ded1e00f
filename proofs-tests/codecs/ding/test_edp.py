"""The edp codec against a second implementation of spec/codecs/edp.md."""

import functools
import math

import pages
import pytest
from pages import SWITCHES, exp, log, power

WIDTH, HEIGHT = 36, 30
NEIGHBOURS = [(0, -1), (-1, 0), (-1, -1), (-1, 1), (0, -2)]
NEIGHBOURS += [(-2, 0), (-1, -2), (-2, -1), (-2, 1), (-1, 2)]
SAMPLES = pages.scene(WIDTH, HEIGHT)
PIXELS = {divmod(i, WIDTH): value for i, value in enumerate(SAMPLES)}


def fit(y, x, offsets):  # EDP-3, EDP-4.
    window = [(v, u) for v in range(y - 7, y + 1) for u in range(x - 7, x + 8) if (v, u) < (y, x)]
    rows = [[PIXELS.get((v + i, u + j)) for i, j in offsets + [(0, 0)]] for v, u in window]
    rows = [row for row in rows if None not in row]
    size = len(offsets)
    a = [[sum(row[i] * row[j] for row in rows) for j in range(size + 1)] for i in range(size)]
    for k in range(size):
        if a[k][k] <= 0.00001:
            return None
        for i in range(k + 1, size):
            factor = a[k][i] / a[k][k]
            for j in range(i, size + 1):
                a[i][j] -= factor * a[k][j]
    weights = [0.0] * size
    for k in reversed(range(size)):
        rest = a[k][size]
        for j in range(k + 1, size):
            rest -= a[k][j] * weights[j]
        weights[k] = rest / a[k][k]
    return weights


@functools.cache
def residuals():  # EDP-2, EDP-5.
    found, weights = {}, None
    for (y, x), pixel in PIXELS.items():
        if y == 0 or x == 0:
            weights = None
            found[y, x] = pixel - PIXELS.get((y, x - 1), PIXELS.get((y - 1, x), 128))
            continue
        offsets = NEIGHBOURS if y >= 2 and 2 <= x < WIDTH - 2 else NEIGHBOURS[:3]
        near = [PIXELS[y + i, x + j] for i, j in offsets]
        if weights is None or len(weights) != len(near) or abs(found[y, x - 1]) > 1:
            weights = fit(y, x, offsets)
        value = sorted([near[0], near[1], near[0] + near[1] - near[2]])[1]
        if weights is not None:
            value = pages.total(weight * each for weight, each in zip(weights, near))
            value = value if 0 <= value <= 255 else sum(near) / len(near)
        found[y, x] = pixel - int(2 * value + 1) // 2
    return found


def around(y, x):  # EDP-6.
    w = PIXELS.get((y, x - 1), PIXELS.get((y - 1, x), 128))
    n = PIXELS.get((y - 1, x), w)
    ne, nn = PIXELS.get((y - 1, x + 1), n), PIXELS.get((y - 2, x), n)
    nne = PIXELS.get((y - 2, x + 1), nn if y >= 2 else ne)
    return w, PIXELS.get((y, x - 2), w), n, PIXELS.get((y - 1, x - 1), n), ne, nn, nne


@functools.cache
def contexts():  # EDP-7, EDP-8.
    t = [0.5] + [2.6 * power(1.75, b) for b in range(1, 9)]
    places = [divmod(8 * i, 14) for i in range(1, 14)]
    thresholds = [t[b] * power(t[b + 1] / t[b], f / 14) for b, f in places]
    found, g, errors = [], 0.7, residuals()
    for (y, x), pixel in PIXELS.items():
        if x == 0 and y > 0:
            row = [errors[y - 1, u] for u in range(WIDTH)]
            s = math.sqrt(WIDTH * sum(r * r for r in row) - sum(row) ** 2) / WIDTH
            g = 0.7 * power(1.55, log(max(s, 1)) / log(2) - 2.8)
        w, ww, n, nw, ne, nn, nne = around(y, x)
        h, v = abs(w - ww) + abs(n - nw) + abs(ne - n), abs(w - nw) + abs(n - nn) + abs(ne - nne)
        above = errors.get((y - 1, x), 0)
        e = abs(above) + abs(errors.get((y, x - 1), above))
        activity = sum(threshold < 0.8 * g * (h + v) + 1.2 * e for threshold in thresholds)
        d = g * (v - h)
        q = (abs(d) > 8) + (abs(d) > 32) + 2 * (abs(d) > 80)
        second = 20 * q * (w if d > 0 else n) + (4 - q) * (10 * (w + n) + 3 * (ne - nw))
        difference = min(max((second + 40) // 80, 0), 255) - (pixel - errors[y, x])
        found.append(9 * activity + sum(edge <= difference for edge in (-7, -3, -1, 0, 1, 2, 4, 8)))
    return found


@functools.cache
def kernel(e):
    return pages.normalised([exp(-8 * abs(r - e) / abs(e)) for r in range(-255, 256)])


class Context:
    def __init__(self, number, start):  # EDP-9.
        activity, bias = divmod(number, 9)
        mean = (0.6 + 0.05 * power(1.3, activity + 1)) * 3.3 * (bias - 4) / 9
        self.mean, self.weights, self.step = math.floor(mean + 0.5), [1.0] * 511, 1.0
        if start:
            deviation = 2 + 0.22 * power(1.4, activity + 1)
            bell = [exp(-z * z / 2) for z in ((r - mean) / deviation for r in range(-255, 256))]
            self.weights = [max(10000 * weight, 0.1) for weight in pages.normalised(bell)]
            self.step = 500.0

    def teach(self, shares, weight, shift=0):  # EDP-11.
        for entry, share in shares:
            if 0 <= entry + shift < 511:
                self.weights[entry + shift] += weight * self.step * share

    def scale_down(self):
        self.weights = [max(weight / 2, 0.1) for weight in self.weights]
        self.step /= 2


def teach_neighbours(states, number, shares):  # EDP-13.
    for other, state in enumerate(states):
        z = abs(other - number)
        if z == 9:
            state.teach(shares, 0.6)
        elif z > 0 and other // 9 == number // 9:
            weight = 0.6 * power(0.2, (9.5 - z) / 9) * power(0.06, (z - 0.5) / 9)
            state.teach(shares, weight, state.mean - states[number].mean)


def coded(on, width, samples, errors, numbers):
    stream, states = pages.Stream(), [Context(number, "start" in on) for number in range(126)]
    for i, (pixel, e, number) in enumerate(zip(samples, errors, numbers)):
        state = states[number]
        local = state.weights[255 - (pixel - e) :][:256]  # EDP-10.
        for exists, neighbour in ((i % width > 0, i - 1), (i >= width, i - width)):
            if exists and "local" in on:
                local[samples[neighbour]] *= 1.05
        stream.code(local, pixel)
        shares = [(255 + e, 1.0)]
        if "kernel" in on and e != 0:
            shares = [(entry, share) for entry, share in enumerate(kernel(e)) if share]
        state.teach(shares, 1)
        if "growth" in on and pages.total(local) + state.step > 1e6:  # EDP-12.
            state.scale_down()
        if "mutual" in on:
            teach_neighbours(states, number, shares)
        for each in states if "growth" in on and i % width == width - 1 else ():
            each.step *= 1.02
            if each.step > 1e6:
                each.scale_down()
    return stream.settled()


def test_residuals_and_contexts(tmp_path):  # EDP-14.
    pages.encode(tmp_path, pages.pnm(WIDTH, HEIGHT, SAMPLES), "edp", "--streams", tmp_path)
    symbols = [(residual + 128) % 256 for residual in residuals().values()]
    assert pages.exported(tmp_path / "residuals.u8") == symbols
    assert pages.exported(tmp_path / "residuals.contexts.u16le") == contexts()


@pytest.mark.parametrize("on", pages.subsets(SWITCHES), ids=lambda on: "+".join(sorted(on)))
def test_bytes(tmp_path, on):
    image = pages.pnm(WIDTH, HEIGHT, SAMPLES)
    container, _ = pages.encode(tmp_path, image, "edp", "--model", pages.model(SWITCHES, on))
    assert coded(on, WIDTH, SAMPLES, residuals().values(), contexts()) in container
    assert pages.decode(tmp_path, "out.pgm") == image


def test_bytes_of_a_tall_image_with_both_scale_downs(tmp_path):
    samples = pages.scene(3, 500)
    container, _ = pages.encode(tmp_path, pages.pnm(3, 500, samples), "edp", "--streams", tmp_path)
    symbols = pages.exported(tmp_path / "residuals.u8")
    errors = [pixel - (pixel - symbol + 128) % 256 for pixel, symbol in zip(samples, symbols)]
    numbers = pages.exported(tmp_path / "residuals.contexts.u16le")
    assert coded(set(SWITCHES), 3, samples, errors, numbers) in container


@pytest.mark.parametrize("size", [(1, 1), (2, 1), (1, 9), (2, 2), (4, 3), (5, 3), (1, 40000)])
def test_any_size_in_colour(tmp_path, size):  # EDP-1.
    image = pages.pnm(*size, pages.scene(*size, channels=3))
    _, report = pages.encode(tmp_path, image, "edp")
    assert [stream["name"][-1] for stream in report["streams"]] == ["r", "g", "b"]
    assert pages.decode(tmp_path, "out.ppm") == image


@pytest.mark.parametrize(
    "engine, advice",
    [("skew", "binary"), ("wnc:bits=10", "wider engine"), ("interleaved", "--model static")],
)
def test_unfit_engine(tmp_path, engine, advice):
    assert advice in pages.refusal(tmp_path, pages.pnm(1, 1, [0]), "edp", "--engine", engine)
