// Running a trial: requests in, observations out.
#include <algorithm>
#include <array>

#include "conformance/trial.h"

namespace acref::conformance {
namespace {

using Test = Trial::Test;

bool StartsWith(const Bytes& bytes, const Bytes& start) {
  return std::ranges::mismatch(start, bytes).in1 == start.end();
}

void Perform(Coder& coder, const Trial& trial, Observation& seen) {
  const auto& [steps, symbols] = trial.message;
  Bytes stream;
  if (!trial.foreign()) {
    seen.encoded = stream = coder.Encode(steps, symbols);
    if (!trial.source.empty() && StartsWith(stream, trial.source)) return;
  }
  if (trial.test == Test::kAfresh) coder.Restart();
  stream.insert(stream.end(), trial.bytes.begin(), trial.bytes.end());
  seen.stopped_decoding = true;
  seen.decoded = coder.Decode(steps, stream, trial.steps());
  seen.stopped_decoding = false;
  if (trial.test == Test::kTwice || trial.test == Test::kAfresh)
    seen.encoded_again = coder.Encode(steps, symbols);
}

}  // namespace

Observation Run(Coder& coder, const Trial& trial) {
  Observation seen;
  try {
    Perform(coder, trial, seen);
  } catch (const CannotRun&) {
    throw;
  } catch (const Breakdown& breakdown) {
    seen.stopped = static_cast<Symptom>(breakdown.how());
    seen.why = breakdown.what();
  } catch (const std::exception& refusal) {
    // A coder in this process may refuse with any exception of its own.
    seen.stopped = Symptom::kRefusal;
    seen.why = refusal.what();
  }
  seen.standard_error = coder.StandardError();
  return seen;
}

std::string_view NameOf(Symptom symptom) {
  constexpr std::array<std::string_view, 10> kNames = {
      "crash",   "hang",          "flood",       "memory",       "rubbish",
      "refusal", "wrong-symbols", "wrong-bytes", "unrepeatable", "waste"};
  return kNames.at(static_cast<size_t>(symptom));
}

}  // namespace acref::conformance
