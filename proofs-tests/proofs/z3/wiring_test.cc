// Ties the proofs to the engines. Along a random walk of each engine's class, Z3 is given the same
// state and slice as constants, and must derive the class's results from wiring.h and Word.
#include "proofs-tests/proofs/z3/wiring.h"

#include <gtest/gtest.h>

#include <random>

#include "fast/engines/engines.h"
#include "spec/plan.h"

namespace acref::proofs {
namespace {

constexpr int kSteps = 40;

// One step of an engine's class.
template <class Rules>
struct Sample {
  Rules before;
  Rules after;
  Slice slice;
  fast::Part<uint64_t> part;
  uint64_t code;
  int shift;

  [[nodiscard]] Edges edges() const { return {slice.start, slice.end()}; }
};

// `products` and `shifts` say whether the terms give the sample's results.
template <class Rules, class Products, class Shifts>
void ExpectTheSameSteps(const std::string& name, Products products, Shifts shifts) {
  const Setting engine = MakeEngine(name);
  std::mt19937_64 random(1987);
  const auto from_one_to = [&](uint64_t most) {
    return random() % 4 == 0 ? most : 1 + random() % std::max<uint64_t>(1, most >> random() % 32);
  };
  std::vector<Sample<Rules>> samples;
  Rules rules(engine);
  for (int i = 0; i < kSteps; ++i) {
    const uint64_t total = from_one_to(MaxTotal(engine));
    const uint64_t start = random() % total;
    const Slice slice = {start, from_one_to(total - start), total};
    rules.SetTotal(total);
    const Rules before = rules;
    const fast::Part<uint64_t> part = rules.Narrow(slice);
    const int shift = rules.Enter(part);
    samples.push_back({before, rules, slice, part, random() % before.width(), shift});
  }
  const auto prove = [&](Theory theory, auto agrees) {
    Prove(theory, {0, kSteps - 1}, [&](Proof& proof, int i) {
      Sample<Rules> sample = samples[i];
      if (proof.Twin("the same", "the class is 1 off")) ++sample.part.offset, ++sample.shift;
      proof.Claim("the same", agrees(sample));
    });
  };
  prove(Theory::kLinear, products);
  prove(Theory::kBits, shifts);
}

Exact Same(const Part& term, fast::Part<uint64_t> part) {
  return term.offset == part.offset && term.width == part.width;
}

// The sample's code stands for any low.
template <class Rules>
Exact SameRoundedEnding(const Sample<Rules>& sample) {
  const fast::Ending ending = sample.after.Finish(sample.code);
  return fast::DroppedBits(Word(sample.after.width())) == ending.dropped &&
         fast::RoundUpOffset(Word(sample.code), ending.dropped) == ending.offset;
}

TEST(Wiring, Range) {
  using Rules = fast::RangeRules<64>;
  ExpectTheSameSteps<Rules>(
      "range",
      [](const Sample<Rules>& sample) {
        const Word width = sample.before.width();
        const Word total = sample.slice.total;
        const Word unit = sample.before.width() / sample.slice.total;
        return width / total == unit &&
               fast::Quotient(width, total, Word(fast::Reciprocal(sample.slice.total))) == unit &&
               Same(RangeNarrow(unit, sample.edges()), sample.part) &&
               RangeFraction(width, sample.code) == sample.before.Fraction(sample.code) &&
               fast::RangeTarget(unit, Word(sample.code)) == sample.before.Target(sample.code);
      },
      [](const Sample<Rules>& sample) {
        const Word shift = fast::RangeShift(Word(sample.part.width), 64);
        return shift == sample.shift && Word(sample.part.width) << shift == sample.after.width() &&
               SameRoundedEnding(sample);
      });
}

TEST(Wiring, Wnc) {
  using Rules = fast::WncRules;
  for (const int bits : {4, 17, 32}) {
    ExpectTheSameSteps<Rules>(
        "wnc:bits=" + std::to_string(bits),
        [](const Sample<Rules>& sample) {
          const Word width = sample.before.width();
          const Word total = sample.slice.total;
          return Same(WncNarrow(width, sample.edges(), total), sample.part) &&
                 WncFraction(width, sample.code) == sample.before.Fraction(sample.code) &&
                 fast::WncTarget(width, Word(sample.code), total) ==
                     sample.before.Target(sample.code);
        },
        [&](const Sample<Rules>& sample) {
          const Window window =
              WncEnter(sample.before.low() + sample.part.offset, sample.part.width, bits);
          const fast::Ending ending = sample.after.Finish(0);
          return window.shift == sample.shift && window.low == sample.after.low() &&
                 window.width == sample.after.width() && Word(bits - 2) == ending.dropped &&
                 fast::WncEndOffset(window.low, Word(TwoTo(bits - 1))) == ending.offset;
        });
  }
}

TEST(Wiring, Chevion) {
  using Rules = fast::ChevionRules;
  for (const int bits : {12, 21, 32}) {
    const uint64_t half = TwoTo(bits - 1);
    ExpectTheSameSteps<Rules>(
        "chevion:bits=" + std::to_string(bits),
        [&](const Sample<Rules>& sample) {
          const int shift = fast::ChevionShift(sample.before.width(), half, bits);
          const Word total = sample.slice.total;
          const Edges scaled = ChevionScale(sample.edges(), total, bits);
          const bool last = sample.slice.end() == sample.slice.total;
          return Same(ChevionNarrow(sample.before.width(), shift, scaled, last), sample.part) &&
                 fast::Unscaled(fast::ChevionInverse(Word(sample.code), shift), total, bits) ==
                     sample.before.Target(sample.code);
        },
        [&](const Sample<Rules>& sample) {
          const uint64_t width = sample.before.width();
          const Word shift = fast::NormalisingShift(Word(sample.part.width), bits);
          return fast::ChevionShift(Word(width), Word(half), bits) ==
                     fast::ChevionShift(width, half, bits) &&
                 shift == sample.shift &&
                 Word(sample.part.width) << shift == sample.after.width() &&
                 SameRoundedEnding(sample);
        });
  }
}

}  // namespace
}  // namespace acref::proofs
