// Golden vectors through the adapter protocol.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "conformance/judge/claim.h"
#include "conformance/run/whole_coder.h"
#include "conformance/vectors/verify.h"
#include "io/terminal.h"
#include "reference/coder.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

using Problem = std::optional<std::string>;
using Result = Vector::Result;

// A crash is quick, but each hang takes seconds.
constexpr int kMostHangs = 3;

// An engine sees only slices, so a model's step is the table: what is below, the slice, and what is
// above.
WideMessage TablesOf(std::span<const Slice> slices) {
  WideMessage message;
  std::map<Table, uint32_t> known;
  for (const Slice slice : slices) {
    Table table = {slice.start, slice.frequency, slice.total - slice.end()};
    std::erase(table, 0);
    const auto [place, added] = known.emplace(table, known.size());
    if (added) message.steps.tables.push_back(table);
    message.steps.indexes.push_back(place->second);
    message.symbols.push_back(slice.start == 0 ? 0 : 1);
  }
  return message;
}

// The vector as a request, if the protocol can carry it.
std::optional<WideMessage> MessageOf(const Vector& vector) {
  if (!vector.format.empty() || vector.result == Result::kInvalidMessage) return std::nullopt;
  if (vector.floats) return std::nullopt;  // An adapter turns floats into counts in its own way.
  if (vector.standard) return WideMessage{vector.steps, vector.wide_symbols};
  if (vector.model.empty())
    return WideMessage{vector.steps, {vector.symbols.begin(), vector.symbols.end()}};
  if (vector.result != Result::kValid) return std::nullopt;
  const std::vector<Slice> slices =
      reference::Slices(vector.plan(), vector.symbols, vector.contexts);
  return slices.empty() ? std::nullopt : std::optional(TablesOf(slices));
}

bool ReliesOnTrailingBytes(const Vector& vector) {
  return vector.result == Result::kDecodeOnly && !vector.standard &&
         std::ranges::count(vector.flags, "past-end") > 0;
}

// What keeps the vector from this coder, to follow "of the skipped vectors". Empty if nothing does.
std::string_view Obstacle(Hello hello, const Vector& vector,
                          const std::optional<WideMessage>& message) {
  if (!message) return "cannot be put as a request to an adapter";
  if (vector.result != Result::kValid && hello.directions == Directions::kEncode)
    return "need a decoder";
  if (ReliesOnTrailingBytes(vector) && hello.past_end != PastEnd::kAny)
    return R"(need "past_end": "any" in the hello)";
  if ((vector.HasSymbols() ? message->symbols.size() : vector.count) < hello.min_symbols)
    return "are shorter than the hello's min_symbols";
  if (Supports(hello, message->steps)) return "";
  hello.states = true;
  return Supports(hello, message->steps) ? R"(need "states": true in the hello)"
                                         : "have steps or tables outside what the hello declares";
}

class ForeignRun {
 public:
  ForeignRun(std::span<const Vector> vectors, Coder& coder)
      : coder_(coder),
        whole_(coder),
        hello_(HelloOf(coder)),
        claim_(Claim::Of(hello_)),
        tally_{hello_.name} {
    exact_ = std::ranges::any_of(vectors,
                                 [&](const Vector& vector) { return HasClaimedEngine(vector); });
  }

  void Take(const Vector& vector) {
    const bool wanted =
        exact_ ? HasClaimedEngine(vector) : vector.result == Result::kValid && !vector.standard;
    if (!wanted)
      return Skip(exact_ ? "are not of the claimed engine"
                         : "need a claim of their engine or format");
    if (hangs_ == kMostHangs) return Skip("came after the last hang");
    const std::optional<WideMessage> message = MessageOf(vector);
    if (const std::string_view why = Obstacle(hello_, vector, message); !message || !why.empty()) {
      Skip(why);
    } else if (const Problem problem = Try(vector, *message)) {
      tally_.failures.push_back({&vector, *problem, coder_.StandardError()});
    } else {
      ++tally_.passed;
    }
  }

  Tally Finish() {
    if (tally_.passed + tally_.failures.size() == 0) {
      Fail(
          "none of the {} vectors is inside what the adapter's hello declares; use acref check, "
          "which makes cases to fit",
          tally_.skipped);
    }
    if (!exact_) {
      tally_.notes.push_back(
          hello_.engine.empty()
              ? "round trips only: hello claims no engine, so no bytes were compared"
              : fmt::format(
                    "round trips only: no vector has the engine {}; acref check compares its bytes",
                    hello_.engine));
    }
    if (accepted_ > 0)
      tally_.notes.push_back(fmt::format(
          "it decoded {} invalid streams without an error, which the protocol allows", accepted_));
    NoteLeeway();
    if (hangs_ == kMostHangs)
      tally_.notes.push_back(
          fmt::format("the vectors after hang number {} were skipped", kMostHangs));
    for (const auto& [why, count] : skipped_)
      tally_.notes.push_back(fmt::format("{} of the skipped vectors {}", count, why));
    if (!tally_.failures.empty())
      tally_.notes.emplace_back(
          "one fault fails cases that were made for others; to learn the cause, run acref check "
          "with the same adapter");
    return std::move(tally_);
  }

 private:
  void Skip(std::string_view why) {
    ++tally_.skipped;
    ++skipped_[why];
  }

  [[nodiscard]] bool HasClaimedEngine(const Vector& vector) const {
    if (!vector.format.empty() || vector.standard != (claim_.standard() != nullptr)) return false;
    if (vector.standard)
      return StandardSetting(vector.engine).setting().ToString() == hello_.engine;
    return (vector.model.empty() ? MakeEngine(vector.engine) : vector.plan().engine).ToString() ==
           hello_.engine;
  }

  Problem Try(const Vector& vector, const WideMessage& message) {
    try {
      return Run(vector, message);
    } catch (const CannotRun&) {
      throw;
    } catch (const Breakdown& breakdown) {
      if (breakdown.how() == Breakdown::How::kHang) ++hangs_;
      return breakdown.what();
    } catch (const std::exception& refusal) {
      // An error is a fine answer to bytes that the coder did not write, unless it promised
      // otherwise.
      if (vector.result != Result::kValid && !ReliesOnTrailingBytes(vector)) return std::nullopt;
      return fmt::format("refused: {}", refusal.what());
    }
  }

  Problem Run(const Vector& vector, const WideMessage& message) {
    if (vector.result == Result::kInvalidStream) {
      coder_.DecodeWide(message.steps, vector.bytes, vector.count);
      ++accepted_;
      return std::nullopt;
    }
    if (vector.result == Result::kDecodeOnly) {
      const Problem problem = Reading(message, vector.bytes);
      // These streams are damaged, and a standard need not say what its decoder makes of those.
      if (!vector.standard) return problem;
      other_symbols_ += problem ? 1 : 0;
      return std::nullopt;
    }
    const Bytes bytes = exact_ && whole_.reference_encodes()
                            ? vector.bytes
                            : whole_.EncodeWide(message.steps, message.symbols);
    if (exact_ && bytes != vector.bytes) {
      if (!vector.standard) return EncodingProblem(bytes, vector.bytes);
      if (const std::string objection = claim_.Objection(message, bytes); !objection.empty())
        return fmt::format("{}; {}", EncodingProblem(bytes, vector.bytes).value_or(""), objection);
      ++other_bytes_;
    }
    if (hello_.directions == Directions::kEncode && exact_) return std::nullopt;
    if (Problem problem = Reading(message, bytes)) return problem;
    if (!vector.standard) return std::nullopt;
    if (Problem problem = bytes == vector.bytes ? std::nullopt : Reading(message, vector.bytes))
      return problem;
    return ReadEndings(vector, message);
  }

  Problem Reading(const WideMessage& message, const Bytes& bytes) {
    return DecodingProblem(whole_.DecodeWide(message.steps, bytes, message.symbols.size()),
                           message.symbols);
  }

  Problem ReadEndings(const Vector& vector, const WideMessage& message) {
    for (const Vector::Ending& ending : vector.endings) {
      Problem problem;
      try {
        problem = Reading(message, ending.bytes);
      } catch (const CannotRun&) {
        throw;
      } catch (const Breakdown&) {
        throw;
      } catch (const std::exception& refusal) {
        problem = fmt::format("refused: {}", refusal.what());
      }
      if (!problem) continue;
      if (!ending.optional) return fmt::format("with the ending {}, {}", ending.name, *problem);
      unread_endings_.insert(ending.name);
    }
    return std::nullopt;
  }

  // What a standard leaves to the coder.
  void NoteLeeway() {
    const auto note = [&](uint64_t count, std::string_view text) {
      if (count > 0) tally_.notes.push_back(fmt::format(fmt::runtime(text), count));
    };
    note(other_bytes_, "it wrote other bytes for {} vectors; they decode rightly, as is allowed");
    note(other_symbols_,
         "it read other symbols from {} damaged streams, which the protocol allows");
    for (const std::string& ending : unread_endings_)
      tally_.notes.push_back(fmt::format("it does not read the optional ending {}", ending));
  }

  Coder& coder_;
  WholeCoder whole_;
  Hello hello_;
  const Claim& claim_;
  Tally tally_;
  bool exact_ = false;
  int hangs_ = 0;
  uint64_t accepted_ = 0;
  uint64_t other_bytes_ = 0;
  uint64_t other_symbols_ = 0;
  std::map<std::string_view, uint64_t> skipped_;  // By the reason.
  std::set<std::string> unread_endings_;
};

}  // namespace

Tally VerifyVectors(std::span<const Vector> vectors, Coder& coder) {
  ForeignRun run(vectors, coder);
  io::Progress progress("verifying", vectors.size());
  for (const Vector& vector : vectors) {
    run.Take(vector);
    progress.Advance();
  }
  return run.Finish();
}

}  // namespace acref::conformance
