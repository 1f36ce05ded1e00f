// Internal. The register machine of spec/engines/machine.md, given the rules of one engine.
//
// An engine is a class with:
//   int bits;                                      the register width
//   Interval Start() const;
//   Part Narrow(uint64_t width, Slice) const;      the slice's part of the interval
//   std::optional<Zoom> Next(Interval) const;      the next step of renormalisation, if any
//   Ending Finish(Interval, uint64_t low) const;   `low` is the last 64 bits of the true low
//   void Least(Slice, FactorSink) const;           the least share that a slice can get
//   void Most(Slice, FactorSink) const;            the greatest
#ifndef ACREF_REFERENCE_ENGINES_MACHINE_H_
#define ACREF_REFERENCE_ENGINES_MACHINE_H_

#include <algorithm>
#include <bit>
#include <optional>
#include <ranges>

#include "reference/engines/engines.h"
#include "reference/engines/unbounded_low.h"
#include "spec/catalog.h"
#include "spec/fail.h"

namespace acref::reference {

// `window_low` is the register `low` of `wnc`. The other engines never read it.
struct Interval {
  uint64_t window_low = 0;
  uint64_t width = 0;
};

struct Part {
  uint64_t offset = 0;
  uint64_t width = 0;
};

// Moves the window up by `origin`, then magnifies by 2^bits.
struct Zoom {
  int bits = 0;
  uint64_t origin = 0;
};

// The code is low + offset, without its last `dropped` bits, which are 0.
struct Ending {
  uint64_t offset = 0;
  int dropped = 0;
};

// MACH-4: the first multiple of 2^k in the interval, for the largest k with 2^(k+1) <= width.
inline Ending RoundUpEnding(uint64_t width, uint64_t low) {
  const int k = static_cast<int>(std::bit_width(width)) - 2;
  const uint64_t cell = uint64_t{1} << k;
  return {(cell - low % cell) % cell, k};
}

// What the multiplication-free engines share: a width whose top bit is always set.
struct NormalisedWidth {
  explicit NormalisedWidth(const Setting& engine)
      : bits(static_cast<int>(engine.Number("bits"))), half(uint64_t{1} << (bits - 1)) {}

  [[nodiscard]] Interval Start() const { return {0, 2 * half - 1}; }
  [[nodiscard]] std::optional<Zoom> Next(Interval interval) const {
    return interval.width < half ? std::optional(Zoom{1}) : std::nullopt;
  }
  static Ending Finish(Interval interval, uint64_t low) {
    return RoundUpEnding(interval.width, low);
  }

  // CHEV-2: the slice, as half probabilities in register units.
  [[nodiscard]] Slice Scaled(Slice slice) const {
    const uint64_t start = slice.start * half / slice.total;
    return {start, slice.end() * half / slice.total - start, half};
  }

  int bits;
  uint64_t half;
};

// MACH-2 and MACH-3. `shift` is told of each zoom.
template <class Rules, class Shift>
Interval Advance(const Rules& rules, Interval interval, Part part, Shift shift) {
  interval = {interval.window_low + part.offset, part.width};
  while (const std::optional<Zoom> zoom = rules.Next(interval)) {
    interval = {(interval.window_low - zoom->origin) << zoom->bits, interval.width << zoom->bits};
    shift(zoom->bits);
  }
  return interval;
}

template <class Rules>
class MachineEncoder final : public Encoder {
 public:
  explicit MachineEncoder(const Setting& engine)
      : rules_(engine), max_total_(MaxTotal(engine)), interval_(rules_.Start()) {}

  void Encode(Slice slice) override {
    CheckSlice(slice, max_total_);
    const Part part = rules_.Narrow(interval_.width, slice);
    low_.Add(part.offset);  // Unbounded, so a carry needs no handling.
    interval_ = Advance(rules_, interval_, part, [&](int bits) { low_.ShiftLeft(bits); });
  }

  Bitstream Finish() override {
    const Ending ending = rules_.Finish(interval_, low_.last_64_bits());
    low_.Add(ending.offset);
    return low_.Digits(rules_.bits, ending.dropped);
  }

  [[nodiscard]] std::vector<Register> Registers() const override {
    return {{"low", interval_.window_low & (UINT64_MAX >> (64 - rules_.bits))},
            {"width", interval_.width}};
  }
  [[nodiscard]] uint64_t ShiftedBits() const override { return low_.shifts(); }

 private:
  Rules rules_;
  uint64_t max_total_;
  Interval interval_;
  UnboundedLow low_;
};

// Reads a stream bit by bit, with zeros after its end (CORE-7).
class BitReader {
 public:
  explicit BitReader(std::span<const uint8_t> bytes) : bytes_(bytes) {}

  // `value` with the next `count` bits appended.
  uint64_t Append(uint64_t value, int count) {
    for (int i = 0; i < count; ++i, ++position_) {
      const uint8_t byte = position_ / 8 < bytes_.size() ? bytes_[position_ / 8] : 0;
      value = 2 * value + (byte >> (7 - position_ % 8)) % 2;
    }
    return value;
  }

 private:
  std::span<const uint8_t> bytes_;
  uint64_t position_ = 0;
};

// MACH-5: the entry whose part holds the code is found by running the encoder's rule on each
// candidate, so the decoder has no arithmetic of its own to get wrong.
template <class Rules>
void MachineDecode(const Setting& engine, std::span<const uint8_t> bytes, Questions& questions) {
  const Rules rules(engine);
  const uint64_t max_total = MaxTotal(engine);
  const bool binary = FindEngine(engine.name()).takes == EngineInfo::Takes::kDecisions;
  BitReader reader(bytes);
  Interval interval = rules.Start();
  uint64_t code = reader.Append(0, rules.bits);  // The code value minus low.
  while (const Table* table = questions.Next()) {
    if (binary) CheckBinary(*table);
    const Table starts = Starts(*table, max_total);
    const auto part_of = [&](uint64_t start, uint64_t end) {
      return rules.Narrow(interval.width, {start, end - start, starts.back()});
    };
    const auto holds_code = [&](Part part) {
      return part.offset <= code && code - part.offset < part.width;
    };
    // Parts rise with their starts, except in a binary engine, which may swap its two.
    const auto reached = [&](uint64_t start) {
      if (start == starts.back()) return false;
      if (start == 0) return true;
      const Part part = part_of(start, starts.back());
      return binary ? holds_code(part) : part.offset <= code;
    };
    const size_t entry =
        std::partition_point(starts.begin(), starts.end(), reached) - starts.begin() - 1;
    const Part part = part_of(starts[entry], starts[entry + 1]);
    if (!holds_code(part)) Fail<InvalidStream>("the stream is invalid: its code lies in no slice");
    code -= part.offset;
    interval = Advance(rules, interval, part, [&](int bits) { code = reader.Append(code, bits); });
    questions.Answer(entry);
  }
}

// MACH-6.
template <class Rules>
Bound MachineBound(const Setting& engine, const SliceSource& slices) {
  const Rules rules(engine);
  const uint64_t max_total = MaxTotal(engine);
  const Length shortest = MinusLog2([&](const FactorSink& multiply) {
    slices([&](Slice slice) {
      CheckSlice(slice, max_total);
      rules.Most(slice, multiply);
    });
  });
  const Length longest = MinusLog2([&](const FactorSink& multiply) {
    multiply(rules.Start().width, uint64_t{1} << (rules.bits - 1));
    multiply(1, 2);
    slices([&](Slice slice) { rules.Least(slice, multiply); });
  });
  return {static_cast<uint64_t>(std::max<int64_t>(0, shortest.ceiling)),
          static_cast<uint64_t>(longest.floor + 2)};
}

template <class Rules>
Engine MachineEngine() {
  return {[](const Setting& engine) -> std::unique_ptr<Encoder> {
            return std::make_unique<MachineEncoder<Rules>>(engine);
          },
          MachineDecode<Rules>, MachineBound<Rules>};
}

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_ENGINES_MACHINE_H_
