// Running a trial: requests in, observations out.
#include <algorithm>
#include <array>

#include "conformance/forms/message.h"
#include "conformance/run/whole_coder.h"
#include "conformance/trial.h"

namespace acref::conformance {
namespace {

using Test = TrialTest;

bool StartsWith(const Bytes& bytes, const Bytes& start) {
  return std::ranges::mismatch(start, bytes).in1 == start.end();
}

void Perform(WholeCoder& coder, const WideTrial& trial, WideObservation& seen) {
  const auto& [steps, symbols] = trial.message;
  Bytes stream;
  if (!trial.foreign()) {
    seen.encoded = stream = coder.EncodeWide(steps, symbols);
    if (!trial.source.empty() && StartsWith(stream, trial.source)) return;
  }
  if (trial.test == Test::kAfresh) coder.Restart();
  stream.insert(stream.end(), trial.bytes.begin(), trial.bytes.end());
  seen.stopped_decoding = true;
  seen.decoded = coder.DecodeWide(steps, stream, trial.steps());
  const bool again = trial.test == Test::kTwice || trial.test == Test::kAfresh;
  if (again && coder.reference_encodes() && seen.decoded == symbols)
    seen.decoded = coder.DecodeWide(steps, stream, trial.steps());
  seen.stopped_decoding = false;
  if (again && !coder.reference_encodes()) seen.encoded_again = coder.EncodeWide(steps, symbols);
}

// False if the coder answers with an error, as it may here (PROTO-17).
template <class Request>
bool GoesOn(Request request, WideObservation& seen) {
  try {
    request();
    return true;
  } catch (const CannotRun&) {
    throw;
  } catch (const Breakdown&) {
    throw;
  } catch (const std::exception& refusal) {
    seen.declined_reuse = true;
    seen.why = refusal.what();
    return false;
  }
}

void PerformReused(WholeCoder& coder, const WideTrial& trial, WideObservation& seen) {
  const WideMessage& message = trial.message;
  if (!GoesOn(
          [&] {
            seen.streams = coder.EncodeSeveral(message.steps, message.symbols, trial.lengths);
          },
          seen))
    return;
  seen.stopped_decoding = true;
  std::vector<WideSymbol> alone;
  for (size_t i = 0, start = 0; i < trial.lengths.size(); start += trial.lengths[i++]) {
    const Steps steps = Stretch(message, start, trial.lengths[i]).steps;
    const std::vector<WideSymbol> symbols =
        coder.DecodeWide(steps, seen.streams.at(i), trial.lengths[i]);
    alone.insert(alone.end(), symbols.begin(), symbols.end());
  }
  seen.decoded = std::move(alone);
  if (seen.decoded == message.symbols)
    GoesOn([&] { seen.decoded = coder.DecodeSeveral(message.steps, seen.streams, trial.lengths); },
           seen);
  seen.stopped_decoding = false;
}

Symptom SymptomOf(Breakdown::How how) {
  return how == Breakdown::How::kSanitizer ? Symptom::kSanitizer : static_cast<Symptom>(how);
}

}  // namespace

WideObservation RunWide(Coder& coder, const WideTrial& trial) {
  WideObservation seen;
  WholeCoder whole(coder, trial.ending);
  try {
    (trial.test == Test::kReused ? PerformReused : Perform)(whole, trial, seen);
  } catch (const CannotRun&) {
    throw;
  } catch (const Breakdown& breakdown) {
    seen.stopped = SymptomOf(breakdown.how());
    seen.why = breakdown.what();
    seen.signal = breakdown.signal();
  } catch (const std::exception& refusal) {
    // A coder in this process may refuse with any exception of its own.
    seen.stopped = Symptom::kRefusal;
    seen.why = refusal.what();
  }
  seen.standard_error = coder.StandardError();
  return seen;
}

std::string_view NameOf(Symptom symptom) {
  constexpr std::array<std::string_view, 11> kNames = {
      "crash",         "hang",        "flood",        "memory", "rubbish",  "refusal",
      "wrong-symbols", "wrong-bytes", "unrepeatable", "waste",  "sanitizer"};
  return kNames.at(static_cast<size_t>(symptom));
}

}  // namespace acref::conformance
