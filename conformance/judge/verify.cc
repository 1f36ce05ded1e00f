// The verdict on what a coder did (PROTO-6 to PROTO-9).
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "conformance/forms/message.h"
#include "conformance/judge/claim.h"
#include "conformance/trial.h"
#include "spec/error.h"
#include "spec/plan.h"

namespace acref::conformance {
namespace {

std::string Doing(const Hello& hello, const WideTrial& trial, const WideObservation& seen) {
  if (trial.foreign()) return "decoding bytes that it did not write";
  if (trial.test == TrialTest::kReused)
    return seen.stopped_decoding ? "decoding the streams of a reused encoder"
                                 : "encoding after a flush";
  if (!seen.stopped_decoding) return "encoding a valid message";
  const std::string doing = ReferenceEncodes(hello, trial) ? "decoding a valid stream"
                            : hello.directions == Directions::kEncode
                                ? "the reference's decoding of its stream"
                                : "decoding its own stream";
  return trial.bytes.empty() ? doing : doing + " with other bytes after it";
}

Complaint Stopped(const std::string& doing, const WideObservation& seen, Symptom symptom) {
  if (symptom == Symptom::kRefusal) return {symptom, fmt::format("{} failed: {}", doing, seen.why)};
  return {symptom, fmt::format("while {}, {}", doing, seen.why)};
}

std::optional<Complaint> CompareSymbols(const Hello& hello, const WideTrial& trial,
                                        const std::vector<WideSymbol>& decoded) {
  const std::vector<WideSymbol>& sent = trial.message.symbols;
  if (sent == decoded) return std::nullopt;
  const auto [in_sent, in_decoded] = std::ranges::mismatch(sent, decoded);
  const uint64_t position = in_sent - sent.begin();
  std::string what =
      in_sent == sent.end() || in_decoded == decoded.end()
          ? fmt::format("{} symbols went in, and {} came back", sent.size(), decoded.size())
          : fmt::format("the symbol at position {} went in as {} and came back as {}", position,
                        *in_sent, *in_decoded);
  if (ReferenceEncodes(hello, trial)) what += " from a valid stream";
  if (hello.directions == Directions::kEncode) what += " from the reference's decoder";
  if (!trial.bytes.empty()) what += " when other bytes followed the stream";
  if (trial.test == TrialTest::kReused) what += " when the coder went on after a flush";
  return Complaint{Symptom::kWrongSymbols, what, position};
}

std::optional<Complaint> CompareLength(const Rules& rules, const WideMessage& message,
                                       const Bytes& stream) {
  if (!rules.max_overhead) return std::nullopt;
  const std::optional<double> ideal = Claim::Of(rules.hello).IdealBits(message);
  const double bits = Claim::Of(rules.hello).CodeBits(stream);
  const auto count = static_cast<double>(message.symbols.size());
  if (!ideal || bits <= *ideal + kTerminationBits + *rules.max_overhead * count)
    return std::nullopt;
  return Complaint{Symptom::kWaste,
                   fmt::format("{} symbols took {} bits; the ideal is {:.3f}, and --max-overhead "
                               "allows {} more and {} a symbol",
                               count, bits, *ideal, kTerminationBits, *rules.max_overhead)};
}

bool ModelTakes(const Hello& hello, const std::vector<WideSymbol>& wide) {
  if (std::ranges::any_of(wide, [&](WideSymbol symbol) { return symbol >= hello.max_alphabet; }))
    return false;
  if (hello.model.empty()) return true;
  const std::vector<Symbol> symbols(wide.begin(), wide.end());
  try {
    const Table counts =
        ForMessage(MakePlan(hello.model, hello.engine, hello.max_alphabet), symbols).counts;
    if (counts.empty()) return true;
    // Counts given as `freq=` are a promise that some models rely on, so they must cover the
    // message.
    return std::ranges::equal(
        CountSymbols(symbols, hello.max_alphabet), counts, [&](uint64_t used, uint64_t given) {
          return hello.model.starts_with("static") ? used == 0 || given > 0 : used == given;
        });
  } catch (const Error&) {
    return false;
  }
}

bool AreFairLengths(const Hello& hello, const WideTrial& trial) {
  const std::vector<uint64_t>& lengths = trial.lengths;
  if (trial.test != TrialTest::kReused)
    return lengths.empty() && trial.steps() >= hello.min_symbols;
  return hello.reuse && !lengths.empty() && trial.bytes.empty() &&
         std::ranges::min(lengths) >= hello.min_symbols &&
         std::ranges::max(lengths) <= trial.steps() &&
         std::reduce(lengths.begin(), lengths.end()) == trial.steps();
}

bool IsFairEnding(const Hello& hello, const WideTrial& trial) {
  if (!ReferenceEncodes(hello, trial)) return true;
  const Ending* const ending = Claim::Of(hello).FindEnding(trial.ending);
  return hello.directions != Directions::kEncode && ending != nullptr && ending->required &&
         MayFollow(*ending, trial.bytes);
}

}  // namespace

std::optional<Complaint> VerifyWide(const Rules& rules, const WideTrial& trial,
                                    const WideObservation& seen) {
  if (trial.foreign() && seen.stopped == Symptom::kRefusal) return std::nullopt;
  if (seen.stopped) return Stopped(Doing(rules.hello, trial, seen), seen, *seen.stopped);
  if (seen.decoded && !trial.foreign()) {
    if (auto complaint = CompareSymbols(rules.hello, trial, *seen.decoded)) return complaint;
  }
  if (!seen.encoded || ReferenceEncodes(rules.hello, trial)) return std::nullopt;
  if (seen.encoded_again && seen.encoded_again != seen.encoded) {
    return Complaint{Symptom::kUnrepeatable,
                     trial.test == WideTrial::Test::kAfresh
                         ? "the same message gave other bytes after a restart"
                         : "the same message gave other bytes the second time"};
  }
  if (const std::string objection = Claim::Of(rules.hello).Objection(trial.message, *seen.encoded);
      !objection.empty())
    return Complaint{Symptom::kWrongBytes, "the message comes back, but " + objection};
  return CompareLength(rules, trial.message, *seen.encoded);
}

bool IsFairWide(const Hello& hello, const WideTrial& trial) {
  const auto& [steps, symbols] = trial.message;
  if (!Supports(hello, steps) || !AreFairLengths(hello, trial)) return false;
  if (!steps.indexes.empty() && steps.indexes.size() != trial.steps()) return false;
  if (trial.foreign()) return true;
  if (!IsFairEnding(hello, trial)) return false;
  const bool only_zeros = std::ranges::all_of(trial.bytes, [](uint8_t byte) { return byte == 0; });
  if (!trial.bytes.empty() && hello.past_end < (only_zeros ? PastEnd::kZeros : PastEnd::kAny))
    return false;
  return steps.tables.empty() ? ModelTakes(hello, symbols)
                              : AllowedSteps(trial.message) == symbols.size();
}

}  // namespace acref::conformance
