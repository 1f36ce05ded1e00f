// The loops work in stretches that end where the counts are halved. So a stretch's totals are known
// beforehand, and a step checks no limit. The decoder has several methods, which all give the same
// symbols, and picks one for each stretch by what it has just decoded.
#include "fast/models/adaptive_range.h"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "fast/engines/range_stretch.h"
#include "fast/engines/rising_totals.h"
#include "fast/models/flat_counts.h"
#include "fast/models/guesses.h"
#include "fast/models/models.h"

namespace acref::fast {
namespace {

constexpr size_t kMostSteps = RisingTotals::kMostSteps;

template <class Counts>
struct Model {
  explicit Model(const Plan& plan)
      : counts(plan.alphabet),
        total(plan.alphabet),
        limit(plan.model.Number("limit") == 0 ? UINT64_MAX : plan.model.Number("limit")) {}

  // How many of `wanted` steps the next stretch may have.
  [[nodiscard]] size_t Stretch(size_t wanted) const {
    return std::min({wanted, kMostSteps, limit - total});
  }

  [[nodiscard]] ACREF_INLINE Part<uint64_t> PartOf(uint64_t unit, size_t symbol) const {
    return RangePart(unit, counts.Start(symbol), counts.Frequency(symbol));
  }

  // ADAPT-3.
  void EndStretch(size_t steps) {
    total += steps;
    if (total == limit) total = counts.Halve();
  }

  RisingTotals totals;  // Of this stretch.
  Counts counts;
  uint64_t total;  // At its start.
  uint64_t limit;
};

template <class Counts>
class AdaptiveEncoder final : public EncoderCore {
 public:
  explicit AdaptiveEncoder(const Plan& plan) : model_(plan), stream_(plan.engine) {}

  void Encode(std::span<const Symbol> symbols, const Context* /*contexts*/) override {
    while (!symbols.empty()) {
      const std::span<const Symbol> stretch = symbols.first(model_.Stretch(symbols.size()));
      stream_.template Run<true>(stretch.size(), [this, stretch](auto& engine) ACREF_INLINE_LAMBDA {
        model_.totals.Prepare(model_.total, stretch.size());
        uint64_t* sum = sums_.data();
        for (size_t i = 0; i < stretch.size(); ++i) {
          const uint64_t unit = model_.totals.Divide(engine.width(), i);
          const size_t symbol = stretch[i];
          const Part<uint64_t> part = model_.PartOf(unit, symbol);
          model_.counts.Add(symbol, 1);
          sum = engine.Encode(part, sum);
        }
        engine.Settle(sums_.data(), sum);
      });
      model_.EndStretch(stretch.size());
      symbols = symbols.subspan(stretch.size());
    }
  }

  Bytes TakeSettled() override { return stream_.TakeSettled(); }
  Bitstream Finish() override { return stream_.Finish(); }

 private:
  Model<Counts> model_;
  EncoderStream<RangeInStretches> stream_;
  std::array<uint64_t, RoomFor(kMostSteps)> sums_{};
};

template <class Counts>
class AdaptiveDecoder final : public DecoderCore {
 public:
  AdaptiveDecoder(const Plan& plan, InputBuffer input)
      : model_(plan), stream_(plan.engine, std::move(input)) {}

  size_t Decode(std::span<Symbol> symbols, const Context* /*contexts*/) override {
    for (std::span<Symbol> rest = symbols; !rest.empty();) {
      const std::span<Symbol> stretch =
          rest.first(model_.Stretch(std::min(kTrialSteps - tried_, rest.size())));
      const uint64_t before = model_.counts.Frequency(favourite_);
      if (favouring_) {
        Run<&AdaptiveDecoder::TryFavouriteFirst>(stretch);
      } else if constexpr (!kSmall) {
        Run<&AdaptiveDecoder::Search>(stretch);
      } else if (model_.counts.size() == 2) {
        Run<&AdaptiveDecoder::Decide>(stretch);
      } else {
        Run<&AdaptiveDecoder::Guess>(stretch);
      }
      Review(stretch, model_.counts.Frequency(favourite_) - before);
      model_.EndStretch(stretch.size());
      rest = rest.subspan(stretch.size());
    }
    return symbols.size();
  }

  [[nodiscard]] bool RanPastEnd() const override { return stream_.RanPastEnd(); }

 private:
  static constexpr bool kSmall = Counts::kMostEntries <= Guesses::kMostEntries;
  static constexpr int kPointBits = StretchDecoder::kPointBits;
  static constexpr size_t kTrialSteps = kMostSteps;
  // A miss costs a wrong branch besides the search, which counts for more if the search is short.
  static constexpr size_t kLeastHits = kSmall ? kTrialSteps * 7 / 8 : kTrialSteps / 2;

  template <auto kMethod>
  void Run(std::span<Symbol> stretch) {
    stream_.template Run<true>(stretch.size(), [this, stretch](auto& engine) ACREF_INLINE_LAMBDA {
      model_.totals.Prepare(model_.total, stretch.size());
      (this->*kMethod)(engine, stretch);
    });
  }

  // A symbol that filled most of one trial is tried first in the next. If it did not, the trial's
  // last symbol is the next to be watched.
  void Review(std::span<const Symbol> stretch, size_t hits) {
    hits_ += hits;
    tried_ += stretch.size();
    if (tried_ < kTrialSteps) return;
    favouring_ = hits_ >= kLeastHits;
    if (!favouring_) favourite_ = stretch.back();
    hits_ = tried_ = 0;
  }

  ACREF_INLINE Symbol SearchStep(StretchDecoder& engine, uint64_t unit, size_t step) {
    const size_t symbol = model_.counts.EntryAt(engine.Target(unit, model_.totals.Total(step)));
    engine.Narrow(model_.PartOf(unit, symbol));
    engine.Renormalise();
    model_.counts.Add(symbol, 1);
    return symbol;
  }

  ACREF_INLINE void Search(StretchDecoder& engine, std::span<Symbol> stretch) {
    for (size_t i = 0; i < stretch.size(); ++i) {
      stretch[i] = SearchStep(engine, model_.totals.Divide(engine.width(), i), i);
    }
  }

  // Guesses as guesses.h does, but without waiting for a division. The code's place in this slice
  // is its place in the next interval, and follows by two products from its place in this one. So
  // each division has a whole step to finish in.
  ACREF_INLINE void Guess(StretchDecoder& engine, std::span<Symbol> stretch) {
    Counts& counts = model_.counts;
    uint64_t fraction = engine.Fraction();
    size_t symbol = guesses_.At(fraction >> (kPointBits - kFractionBits));
    uint64_t start = counts.Start(symbol);
    for (size_t i = 0; i < stretch.size(); ++i) {
      const uint64_t total = model_.totals.Total(i);
      const uint64_t unit = model_.totals.Divide(engine.width(), i);
      Slice slice = {start, counts.Frequency(symbol), total};
      if (!engine.Holds(RangePart(unit, slice.start, slice.frequency))) [[unlikely]] {
        guesses_.Missed(counts.At(total));
        symbol = counts.EntryAt(engine.Target(unit, total));
        slice = counts.At(total).SliceOf(symbol);
      }
      const uint64_t in_slice = fraction * total - (slice.start << kPointBits);
      const size_t next = guesses_.At(in_slice * inverses_[symbol] >> (64 - kFractionBits));
      engine.Narrow(RangePart(unit, slice.start, slice.frequency));
      fraction = engine.Fraction();
      engine.Renormalise();
      // Read before the tree changes, since a load must wait long for a vector that was just
      // stored.
      start = counts.Start(next) + (symbol < next ? 1 : 0);
      counts.Add(symbol, 1);
      inverses_[symbol] = uint64_t{UINT32_MAX / static_cast<uint32_t>(slice.frequency + 1)}
                          << (32 - kPointBits);
      stretch[i] = std::exchange(symbol, next);
    }
  }

  // In a run of the favourite its start stays put, and the tree is told of the run at its end.
  ACREF_INLINE void TryFavouriteFirst(StretchDecoder& engine, std::span<Symbol> stretch) {
    Counts& counts = model_.counts;
    std::ranges::fill(stretch, favourite_);
    uint64_t start = counts.Start(favourite_);
    uint64_t frequency = counts.Frequency(favourite_);
    for (size_t i = 0; i < stretch.size(); ++i) {
      const uint64_t unit = model_.totals.Divide(engine.width(), i);
      const Part<uint64_t> part = RangePart(unit, start, frequency);
      if (engine.Holds(part)) [[likely]] {
        engine.Narrow(part);
        if (!engine.IsNormal()) [[unlikely]]
          engine.Renormalise();
        ++frequency;
      } else {
        counts.Add(favourite_, frequency - counts.Frequency(favourite_));
        stretch[i] = SearchStep(engine, unit, i);
        start += stretch[i] < favourite_ ? 1 : 0;
      }
    }
    counts.Add(favourite_, frequency - counts.Frequency(favourite_));
  }

  // Two symbols need no tree, and a comparison finds the target's slice.
  ACREF_INLINE void Decide(StretchDecoder& engine, std::span<Symbol> stretch) {
    Counts& counts = model_.counts;
    uint64_t zeros = counts.Frequency(0);
    uint64_t ones = counts.Frequency(1);
    for (size_t i = 0; i < stretch.size(); ++i) {
      const Part<uint64_t> second = RangePart(model_.totals.Divide(engine.width(), i), zeros, ones);
      const uint64_t one = engine.IsBelow(second.offset) ? 0 : 1;
      const Part<uint64_t> part = {second.offset & -one,
                                   second.offset ^ ((second.offset ^ second.width) & -one)};
      if (!engine.Holds(part)) [[unlikely]]
        FailOutsideSlices();
      engine.Narrow(part);
      engine.Renormalise();
      stretch[i] = one;
      zeros += 1 - one;
      ones += one;
    }
    counts.Add(0, zeros - counts.Frequency(0));
    counts.Add(1, ones - counts.Frequency(1));
  }

  Model<Counts> model_;
  Guesses guesses_;
  // About 2^(64 - kPointBits) / frequency, as of the symbol's last step in Guess.
  std::array<uint64_t, Guesses::kMostEntries> inverses_{};
  DecoderStream<RangeInStretches> stream_;
  Symbol favourite_ = 0;
  bool favouring_ = false;
  size_t tried_ = 0;  // The steps of this trial so far,
  size_t hits_ = 0;   // and how many of them were the favourite.
};

template <class Counts>
ModelCoders CodersWith() {
  return {
      [](const Plan& plan) -> std::unique_ptr<EncoderCore> {
        return std::make_unique<AdaptiveEncoder<Counts>>(plan);
      },
      [](const Plan& plan, InputBuffer input) -> std::unique_ptr<DecoderCore> {
        return std::make_unique<AdaptiveDecoder<Counts>>(plan, std::move(input));
      },
      AdaptiveCoders().slicer,
  };
}

}  // namespace

bool FitsAdaptiveRange(const Plan& plan) {
  if (plan.model.name() != "adaptive" || plan.engine.name() != "range") return false;
  if (plan.model.Number("order") != 0 || HasEndSymbol(plan)) return false;
  // With a lower limit, a large table would spend its time on halving.
  const uint64_t limit = plan.model.Number("limit");
  return FitsSmallAdaptive(plan) || limit == 0 || limit >= uint64_t{2} * plan.alphabet;
}

ModelCoders AdaptiveRangeCoders(const Plan& plan) {
  return FitsSmallAdaptive(plan) ? CodersWith<SmallCounts>() : CodersWith<LargeCounts>();
}

}  // namespace acref::fast
