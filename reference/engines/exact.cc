// The exact coder in sub-quadratic time. reference/stepwise.h is its definition.
//
// A slice maps [0, 1) into itself, and so does a run of slices. Encoding composes these maps as a
// balanced tree, with no gcd. Decoding recurses on precision, as fast gcd algorithms do: the top
// half of the code's digits decide about half of the symbols, and their composed map then brings
// the whole code up to date in one multiplication.
#include <algorithm>
#include <utility>

#include "reference/balanced.h"
#include "reference/engines/engines.h"
#include "reference/numbers.h"

namespace acref::reference {
namespace {

// A slice in unbounded integers: the map x -> (start + frequency x) / total.
struct Map {
  Integer start = 0;
  Integer frequency = 1;
  Integer total = 1;
};

Map Then(const Map& outer, const Map& inner) {
  return {outer.start * inner.total + outer.frequency * inner.start,
          outer.frequency * inner.frequency, outer.total * inner.total};
}

// Then(map, slice), in place.
void Extend(Map& map, Slice slice) {
  map.start *= slice.total;
  mpz_addmul_ui(map.start.backend().data(), map.frequency.backend().data(), slice.start);
  map.frequency *= slice.frequency;
  map.total *= slice.total;
}

class Composition {
 public:
  void Append(Slice slice) {
    if (slice.frequency == slice.total) return;
    Extend(latest_, slice);
    if (++steps_ % kStepsInLeaf == 0) earlier_.Append(std::exchange(latest_, {}));
  }

  [[nodiscard]] Map Result() const {
    return earlier_.empty() ? latest_ : Then(earlier_.Result(), latest_);
  }

 private:
  static constexpr uint64_t kStepsInLeaf = 64;
  BalancedFold<Map> earlier_;
  Map latest_;
  uint64_t steps_ = 0;
};

class ExactEncoder final : public Encoder {
 public:
  void Encode(Slice slice) override {
    CheckSlice(slice);
    slices_.Append(slice);
  }

  // EXACT-2.
  Bitstream Finish() override {
    const Map map = slices_.Result();
    const uint64_t bits = CeilLog2(map.total, map.frequency) + 1;
    return ToBitstream(((2 * map.start + map.frequency) << (bits - 1)) / map.total, bits);
  }

  [[nodiscard]] std::vector<Register> Registers() const override { return {}; }
  [[nodiscard]] uint64_t ShiftedBits() const override { return 0; }

 private:
  Composition slices_;
};

// What is known of the code's place in the current interval: it is in [0, 1), and from
// low / scale to high / scale. Only symbols on which both ends agree are decoded, so the result
// is that of exact arithmetic.
struct Code {
  Integer low;
  Integer high;
  Integer scale;

  // Moves into the map's interval. Takes a Map or a Slice.
  template <class Interval>
  void Enter(const Interval& map) {
    const Integer doubt = (high - low) * map.total;
    low = low * map.total - scale * map.start;
    high = low + doubt;
    scale *= map.frequency;
  }

  // The same code, known less well: with a scale of at most `bits` bits.
  [[nodiscard]] Code Coarse(uint64_t bits) const {
    if (BitLength(scale) <= bits) return *this;
    const uint64_t cut = BitLength(scale) - bits;
    // With the scale rounded down, a fraction below 1 rises by less than one unit.
    return {std::max((low >> cut) - 1, Integer(0)), (high >> cut) + 1, scale >> cut};
  }

  // About how many leading bits are known, at most `most`.
  [[nodiscard]] uint64_t KnownBits(uint64_t most) const {
    const uint64_t all = BitLength(scale);
    return high == low ? most : std::min(most, all - std::min(all, BitLength(high - low)));
  }
};

class ExactDecoder {
 public:
  explicit ExactDecoder(Questions& questions) : questions_(questions) {}

  void Run(std::span<const uint8_t> bytes) {
    Code code{FromBytes(bytes), FromBytes(bytes), Integer(1) << (8 * bytes.size())};
    // One round decodes a whole codeword. More are needed only for the zeros after a stream.
    while (questions_.Next() != nullptr) {
      const uint64_t bits = BitLength(code.scale) + kLeafBits;
      const Map map = Decode(code, bits);
      if (questions_.Next() != nullptr) code.Enter(map);
    }
  }

 private:
  static constexpr uint64_t kLeafBits = 512;
  static constexpr uint64_t kGuardBits = 64;

  // Answers one question, if the code is known well enough.
  std::optional<Slice> Step(const Code& code) {
    const Table* table = questions_.Next();
    if (table == nullptr) return std::nullopt;
    const Table starts = Starts(*table, kMaxTotal);
    const uint64_t total = starts.back();
    const auto target = (code.low * total / code.scale).convert_to<uint64_t>();
    const size_t entry = std::ranges::upper_bound(starts, target) - starts.begin() - 1;
    const Slice slice{starts[entry], (*table)[entry], total};
    if (slice.end() < total && code.high * total >= code.scale * slice.end()) return std::nullopt;
    questions_.Answer(entry);
    return slice;
  }

  // Decodes as far as `bits` bits of the code decide, and returns the map of those steps.
  Map Decode(Code code, uint64_t bits) {
    if (bits <= kLeafBits) return DecodeLeaf(code.Coarse(bits));
    BalancedFold<Map> maps;
    while (questions_.Next() != nullptr) {
      const uint64_t known = code.KnownBits(bits);
      if (known < kGuardBits && !maps.empty()) break;
      code = code.Coarse(std::min(bits, known + kGuardBits));
      const uint64_t part = std::min(known, bits / 2) + kGuardBits;
      Map map = Decode(code.Coarse(part), part);
      if (map.total == 1) {  // The code is too near a boundary for the shorter number.
        const std::optional<Slice> slice = Step(code);
        if (!slice) break;
        Extend(map, *slice);
      }
      code.Enter(map);
      maps.Append(std::move(map));
    }
    return maps.Result();
  }

  Map DecodeLeaf(Code code) {
    Composition slices;
    while (const std::optional<Slice> slice = Step(code)) {
      slices.Append(*slice);
      code.Enter(*slice);
      if (BitLength(code.scale) > kLeafBits + 4 * kGuardBits) code = code.Coarse(kLeafBits);
    }
    return slices.Result();
  }

  Questions& questions_;
};

}  // namespace

Engine ExactEngine() {
  return {
      [](const Setting&) -> std::unique_ptr<Encoder> { return std::make_unique<ExactEncoder>(); },
      [](const Setting&, std::span<const uint8_t> bytes, Questions& questions) {
        ExactDecoder(questions).Run(bytes);
      },
      [](const Setting&, const SliceSource& slices) {
        const uint64_t bits = CodewordBits(IdealLength(slices));
        return Bound{bits, bits};
      }};
}

}  // namespace acref::reference
