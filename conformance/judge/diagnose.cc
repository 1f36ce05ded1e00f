// Names the likely kind of a shrunk failure. The family that found it says little, since one fault
// fails many; so each kind has an experiment, which changes one thing and sees if the failure
// stays.
#include <algorithm>

#include "conformance/cases/maker.h"
#include "conformance/judge/claim.h"
#include "conformance/judge/lab.h"

namespace acref::conformance {
namespace {

// A register explains up to this many undecided bytes. More need a counter or a buffer.
constexpr uint64_t kRegisterBytes = 8;
constexpr uint64_t kLongMessage = 1000;

class Diagnoser {
 public:
  Diagnoser(Lab& lab, Failure& failure)
      : lab_(lab),
        failure_(failure),
        message_(failure.trial.message),
        make_(lab.hello(), random_) {}

  Kind Run() {
    const Symptom symptom = failure_.complaint.symptom;
    if (symptom == Symptom::kRubbish) return Kind::kProtocol;
    if (symptom == Symptom::kUnrepeatable) return Kind::kNotRepeatable;
    if (symptom == Symptom::kWaste) return Kind::kWaste;
    if (symptom == Symptom::kWrongBytes) return OfWrongBytes();
    if (failure_.trial.foreign())
      return lab_.Breaks({.message = Ordinary()}) ? Kind::kGeneral : Kind::kInvalidStream;
    if (failure_.trial.test != Trial::Test::kRoundTrip && lab_.Survives({.message = message_}))
      return Kind::kNotRepeatable;
    if (!failure_.trial.bytes.empty() && lab_.Survives({.message = message_}))
      return Kind::kPastEnd;
    if (message_.symbols.empty()) return Kind::kEmptyMessage;
    if (Always([&] { return LosesItsStart(Ordinary()); })) return Kind::kGeneral;
    return lab_.hello().own_model ? failure_.kind : OfLostMessage();
  }

 private:
  Kind OfLostMessage() {
    if (failure_.seen.stopped_decoding && PaddingHelps()) return Kind::kShortestStream;
    if (ZerosMatter()) return Kind::kZeroFrequencies;
    const uint64_t size = message_.symbols.size();
    if (SequelHelps()) {
      failure_.undecided_bytes = UndecidedBytes(size);
      return failure_.undecided_bytes > 0 ? Kind::kFlushCarry : Kind::kTermination;
    }
    if (size <= kLongMessage) {
      if (const std::optional<Kind> kind = OfTable()) return *kind;
    }
    const std::optional<uint64_t> first_wrong = FirstWrong();
    const uint64_t deepest_at = FindUndecided();
    if (failure_.undecided_bytes > kRegisterBytes) return Kind::kPending;
    if (size > kLongMessage)
      return lab_.open() || failure_.kind != Kind::kPending ? Kind::kLongMessage : Kind::kPending;
    // A lost carry spoils bytes that were written before the run. An interval that has merely grown
    // too narrow spoils nothing until then.
    if (failure_.undecided_bytes > 0 && first_wrong && *first_wrong < deepest_at)
      return Kind::kCarry;
    if (first_wrong && IsOnEdge(*first_wrong)) return Kind::kSymbolSearch;
    if (failure_.undecided_bytes > 0) return Kind::kStraddle;

    if (failure_.kind != Kind::kUnexplained) return failure_.kind;
    if (HasRareSymbol() && RarityMatters()) return Kind::kProbabilitiesToCounts;
    if (!failure_.seen.encoded && IsRunaway(failure_.complaint.symptom))
      return Kind::kRenormalisation;
    return message_.steps.tables.size() > 1 ? Kind::kChangingTables : Kind::kUnexplained;
  }

  // A fault that strikes often by chance, such as a lost carry, could pass for any other once.
  template <class Experiment>
  static bool Always(Experiment fails) {
    for (int i = 0; i < 3; ++i) {
      if (!fails()) return false;
    }
    return true;
  }

  Message Ordinary() {
    if (!lab_.hello().own_model) return make_.Make(make_.Plain(), Draw::kTypical, 60);
    return {.symbols = make_.Make(make_.Plain(), Draw::kTypical, 60).symbols};
  }

  // The message fails well before its end, so the flush is not to blame.
  bool LosesItsStart(const Message& message) {
    const std::optional<Observation> seen = lab_.Observe({.message = message});
    return seen && !Recovers(*seen, message, message.symbols.size() / 2);
  }

  static bool Recovers(const Observation& seen, const Message& message, uint64_t count) {
    return seen.decoded && seen.decoded->size() == message.symbols.size() &&
           static_cast<uint64_t>(std::ranges::mismatch(message.symbols, *seen.decoded).in1 -
                                 message.symbols.begin()) >= count;
  }

  // The first `count` symbols, and then enough others to push them out of any register.
  Message Continued(uint64_t count, Draw draw) {
    Message longer = Prefix(message_, count);
    uint32_t table = LastTable(longer);
    if (lab_.hello().changing_tables) {
      table = longer.steps.tables.size();
      longer.steps.tables.push_back(make_.Flat(3, 7));
    }
    make_.AppendBits(longer, table, draw, 72, 400);
    make_.AppendBits(longer, table, Draw::kUniform, 72, 100);
    return longer;
  }

  bool SurvivesUpTo(uint64_t count, Draw sequel) {
    const Message longer = Continued(count, sequel);
    const std::optional<Observation> seen = lab_.Observe({.message = longer});
    if (!seen) return false;
    if (seen->decoded || !seen->encoded) return Recovers(*seen, longer, count);
    // The decoder may have stumbled at the new end only.
    return DecodesStart(*seen->encoded, longer, count);
  }

  bool DecodesStart(const Bytes& stream, const Message& message, uint64_t count) {
    const Message start = Prefix(message, count);
    const std::optional<Observation> seen = lab_.Observe(
        {.test = Trial::Test::kForeign, .message = {start.steps}, .bytes = stream, .count = count});
    return seen && seen->decoded == start.symbols;
  }

  bool SequelHelps() {
    const uint64_t size = message_.symbols.size();
    return SurvivesUpTo(size, Draw::kUniform) && SurvivesUpTo(size, Draw::kFirst) &&
           SurvivesUpTo(size, Draw::kLast);
  }

  bool PaddingHelps() {
    Bytes padded = failure_.seen.encoded.value_or(Bytes());
    if (padded.size() > 2 * kRegisterBytes) return false;
    padded.resize(padded.size() + 4 * kRegisterBytes);
    return DecodesStart(padded, message_, message_.symbols.size());
  }

  // Taking the empty entries out leaves every slice as it was.
  bool ZerosMatter() {
    Message dense = message_;
    for (size_t i = 0; i < dense.symbols.size(); ++i) {
      const Table& table = message_.steps.At(i);
      dense.symbols[i] -= std::count(table.begin(), table.begin() + dense.symbols[i], 0);
    }
    for (Table& table : dense.steps.tables) std::erase(table, 0);
    if (dense.steps.tables == message_.steps.tables) return false;
    return !IsFair(lab_.hello(), {.message = dense}) || lab_.Survives({.message = dense});
  }

  // Faults that the size or the total of a table brings out, whatever the state of the coder.
  std::optional<Kind> OfTable() {
    const Table& table = *std::ranges::max_element(message_.steps.tables, {}, TotalOf);
    const auto breaks = [&](const Table& other, Draw draw, uint64_t count) {
      return Always([&] { return lab_.Breaks({.message = make_.Make(other, draw, count)}); });
    };
    const uint64_t total = TotalOf(table);
    const Table flat = make_.Flat(table.size(), 1);
    if (table.size() != 2 &&
        (breaks(flat, Draw::kUniform, 16) || (table.size() > 16 && breaks(flat, Draw::kLast, 1))))
      return Kind::kAlphabet;
    if (total <= 64) return std::nullopt;
    if (breaks(make_.Fit({3, 2}, total), Draw::kUniform, 100) ||
        breaks(make_.Fit({3, 2}, total), Draw::kLast, 2))
      return Kind::kOverflow;
    if (!HasRareSymbol()) return std::nullopt;
    // A share of nothing shows at the first rare symbol; too few shifts, only at a later one.
    if (message_.symbols.size() == 1 && !SurvivesUpTo(1, Draw::kUniform) && RarityMatters())
      return Kind::kProbabilitiesToCounts;
    if (breaks(make_.Fit({1, total - 1}, total), Draw::kFirst, 12)) return Kind::kRenormalisation;
    return std::nullopt;
  }

  [[nodiscard]] bool HasRareSymbol() const {
    for (size_t i = 0; i < message_.symbols.size(); ++i) {
      if (RoughBits(message_.steps.At(i), message_.symbols[i]) > 8) return true;
    }
    return false;
  }

  // A lone rare symbol may fail for where its slice lies, such as astride the middle. A share that
  // rounds to nothing fails in other places too.
  bool RarityMatters() {
    if (message_.symbols.size() != 1 || lab_.hello().max_alphabet < 3) return true;
    const uint64_t frequency = message_.steps.At(0)[message_.symbols[0]];
    const uint64_t total = TotalOf(message_.steps.At(0));
    const uint64_t rest = total - frequency;
    const auto breaks = [&](const Table& weights, Symbol symbol) {
      return lab_.Breaks({.message = {{.tables = {make_.Fit(weights, total)}}, {symbol}}});
    };
    for (int i = 0; i < 6; ++i) {
      const uint64_t start = random_.Between(1, rest - 1);
      if (breaks({start, frequency, rest - start}, 1)) return true;
    }
    return breaks({frequency, rest}, 0) || breaks({rest, frequency}, 1);
  }

  // The two ends of the interval after `count` symbols should agree in about as many bytes as those
  // symbols are worth. Any shortfall is undecided: the interval is astride a boundary.
  uint64_t UndecidedBytes(uint64_t count) {
    const std::optional<Observation> low =
        lab_.Observe({.message = Continued(count, Draw::kFirst)});
    const std::optional<Observation> high =
        lab_.Observe({.message = Continued(count, Draw::kLast)});
    if (!low || !high || !low->encoded || !high->encoded) return 0;
    const auto agreed =
        std::ranges::mismatch(*low->encoded, *high->encoded).in1 - low->encoded->begin();
    const auto worth =
        static_cast<int64_t>(IdealBits(lab_.hello(), Prefix(message_, count)).value_or(0) / 8);
    return std::max<int64_t>(0, worth - agreed);
  }

  // Sets undecided_bytes to the most near the message's end, and returns the step that has them.
  uint64_t FindUndecided() {
    const uint64_t size = message_.symbols.size();
    uint64_t deepest_at = 0;
    for (uint64_t back = 1; back < size && failure_.undecided_bytes <= kRegisterBytes;
         back += 1 + back / 3) {
      const uint64_t undecided = UndecidedBytes(size - back);
      if (undecided <= failure_.undecided_bytes) continue;
      failure_.undecided_bytes = undecided;
      deepest_at = size - back;
    }
    return deepest_at;
  }

  // A decoder that has gone wrong may then refuse the whole request, so it is asked for less.
  std::optional<uint64_t> FirstWrong() {
    if (failure_.complaint.first_wrong || !failure_.seen.encoded)
      return failure_.complaint.first_wrong;
    uint64_t right = 0;
    for (uint64_t wrong = message_.symbols.size(); wrong - right > 1;) {
      const uint64_t middle = (right + wrong) / 2;
      (DecodesStart(*failure_.seen.encoded, message_, middle) ? right : wrong) = middle;
    }
    return right;
  }

  // Only runs of the first or last symbol follow, which press the code against a boundary, and the
  // symbol comes back when others take their place.
  bool IsOnEdge(uint64_t step) {
    const auto all_are = [&](Draw end) {
      for (uint64_t i = step + 1; i < std::min<uint64_t>(message_.symbols.size(), step + 4); ++i) {
        if (message_.symbols[i] != Extreme(message_.steps.At(i), end)) return false;
      }
      return true;
    };
    if (step >= message_.symbols.size()) return false;
    if (all_are(Draw::kFirst) || all_are(Draw::kLast))
      return SurvivesUpTo(step + 1, Draw::kUniform);
    return SurvivesUpTo(step + 1, Draw::kUniform) &&
           !(SurvivesUpTo(step + 1, Draw::kFirst) && SurvivesUpTo(step + 1, Draw::kLast));
  }

  Kind OfWrongBytes() {
    // In a short message every difference is near the end, so lengthen it.
    Message longer = message_;
    if (lab_.hello().own_model) {
      for (int i = 0; i < 200; ++i)
        longer.symbols.push_back(random_.Below(lab_.hello().max_alphabet));
    } else {
      longer = Continued(message_.symbols.size(), Draw::kUniform);
    }
    const std::optional<Observation> seen = lab_.Observe({.message = longer});
    if (!seen || !seen->encoded || !failure_.difference) return Kind::kWrongBytes;
    const std::optional<Difference> later =
        DifferenceFromClaim(lab_.hello(), longer, *seen->encoded);
    if (later && later->bit / 8 + kRegisterBytes < later->expected.size()) return Kind::kWrongBytes;
    const uint64_t claimed = failure_.difference->expected.size();
    const bool surplus = failure_.seen.encoded.value_or(Bytes()).size() > claimed;
    return surplus && failure_.difference->bit / 8 + 1 >= claimed ? Kind::kDoubleFlush
                                                                  : Kind::kTermination;
  }

  Lab& lab_;
  Failure& failure_;
  const Message& message_;
  Random random_{1};
  Maker make_;
};

}  // namespace

void Diagnose(Lab& lab, Failure& failure) { failure.kind = Diagnoser(lab, failure).Run(); }

}  // namespace acref::conformance
