// Golden vectors through the adapter protocol.
#include <fmt/format.h>

#include <algorithm>
#include <map>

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
Message TablesOf(std::span<const Slice> slices) {
  Message message;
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
std::optional<Message> MessageOf(const Vector& vector) {
  if (vector.standard) return std::nullopt;
  if (!vector.format.empty() || vector.result == Result::kInvalidMessage) return std::nullopt;
  if (vector.model.empty()) return Message{vector.steps, vector.symbols};
  if (vector.result != Result::kValid) return std::nullopt;
  const std::vector<Slice> slices =
      reference::Slices(vector.plan(), vector.symbols, vector.contexts);
  return slices.empty() ? std::nullopt : std::optional(TablesOf(slices));
}

bool ReliesOnTrailingBytes(const Vector& vector) {
  return vector.result == Result::kDecodeOnly && std::ranges::count(vector.flags, "past-end") > 0;
}

class ForeignRun {
 public:
  ForeignRun(std::span<const Vector> vectors, Coder& coder)
      : coder_(coder), hello_(coder.hello()), tally_{hello_.name} {
    if (!hello_.engine.empty()) engine_ = MakeEngine(hello_.engine).ToString();
    exact_ = std::ranges::any_of(vectors,
                                 [&](const Vector& vector) { return HasClaimedEngine(vector); });
  }

  void Take(const Vector& vector) {
    const bool wanted = exact_ ? HasClaimedEngine(vector) : vector.result == Result::kValid;
    const std::optional<Message> message =
        wanted && hangs_ < kMostHangs ? MessageOf(vector) : std::nullopt;
    if (!message || !Supports(hello_, message->steps) ||
        (ReliesOnTrailingBytes(vector) && hello_.past_end != PastEnd::kAny)) {
      ++tally_.skipped;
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
          engine_.empty()
              ? "round trips only: hello claims no engine, so no bytes were compared"
              : fmt::format(
                    "round trips only: no vector has the engine {}; acref check compares its bytes",
                    engine_));
    }
    if (accepted_ > 0)
      tally_.notes.push_back(fmt::format(
          "it decoded {} invalid streams without an error, which the protocol allows", accepted_));
    if (hangs_ == kMostHangs)
      tally_.notes.push_back(
          fmt::format("the vectors after hang number {} were skipped", kMostHangs));
    return std::move(tally_);
  }

 private:
  [[nodiscard]] bool HasClaimedEngine(const Vector& vector) const {
    if (!vector.format.empty() || vector.standard) return false;
    return (vector.model.empty() ? MakeEngine(vector.engine) : vector.plan().engine).ToString() ==
           engine_;
  }

  Problem Try(const Vector& vector, const Message& message) {
    try {
      return Run(vector, message);
    } catch (const Refusal& refusal) {
      // An error is a fine answer to bytes that the coder did not write, unless it promised
      // otherwise.
      if (vector.result != Result::kValid && !ReliesOnTrailingBytes(vector)) return std::nullopt;
      return fmt::format("refused: {}", refusal.what());
    } catch (const Breakdown& breakdown) {
      if (breakdown.how() == Breakdown::How::kHang) ++hangs_;
      return breakdown.what();
    }
  }

  Problem Run(const Vector& vector, const Message& message) {
    if (vector.result == Result::kInvalidStream) {
      coder_.Decode(message.steps, vector.bytes, vector.count);
      ++accepted_;
      return std::nullopt;
    }
    const Bytes bytes = vector.result == Result::kValid
                            ? coder_.Encode(message.steps, message.symbols)
                            : vector.bytes;
    if (Problem problem = exact_ ? EncodingProblem(bytes, vector.bytes) : std::nullopt)
      return problem;
    return DecodingProblem(coder_.Decode(message.steps, bytes, message.symbols.size()),
                           message.symbols);
  }

  Coder& coder_;
  Hello hello_;
  Tally tally_;
  std::string engine_;
  bool exact_ = false;
  int hangs_ = 0;
  uint64_t accepted_ = 0;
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
