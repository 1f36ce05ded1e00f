// The kit works with wide symbols. This serves the functions and fields that have 16-bit ones.
#include <algorithm>

#include "conformance/report.h"
#include "conformance/trial.h"

namespace acref::conformance {
namespace {

// Empty if one of them does not fit, and then `fits` is cleared.
template <class To, class From>
std::vector<To> Converted(const std::vector<From>& symbols, bool& fits) {
  if (std::ranges::all_of(symbols, [](From symbol) { return static_cast<To>(symbol) == symbol; }))
    return {symbols.begin(), symbols.end()};
  fits = false;
  return {};
}

template <class To, class From>
BasicTrial<To> Converted(const BasicTrial<From>& trial, bool& fits) {
  const auto& [test, message, bytes, count, source, lengths, ending] = trial;
  return {
      test,  {message.steps, Converted<To>(message.symbols, fits)}, bytes, count, source, lengths,
      ending};
}

template <class To, class From>
BasicObservation<To> Converted(const BasicObservation<From>& seen, bool& fits) {
  const auto& [encoded, decoded, again, stopped, decoding, why, errors, signal, streams, declined] =
      seen;
  return {encoded,  decoded ? std::optional(Converted<To>(*decoded, fits)) : std::nullopt,
          again,    stopped,
          decoding, why,
          errors,   signal,
          streams,  declined};
}

template <class Narrow>
auto Widened(const Narrow& narrow) {
  bool fits = true;
  return Converted<WideSymbol>(narrow, fits);
}

}  // namespace

Observation Run(Coder& coder, const Trial& trial) {
  bool fits = true;
  return Converted<Symbol>(RunWide(coder, Widened(trial)), fits);
}

std::optional<Complaint> Verify(const Rules& rules, const Trial& trial, const Observation& seen) {
  return VerifyWide(rules, Widened(trial), Widened(seen));
}

bool IsFair(const Hello& hello, const Trial& trial) { return IsFairWide(hello, Widened(trial)); }

WideCase CaseOf(const Failure& failure) {
  if (failure.wide) return *failure.wide;
  WideCase wide = {.trial = Widened(failure.trial), .seen = Widened(failure.seen)};
  for (const Trial& earlier : failure.before) wide.before.push_back(Widened(earlier));
  return wide;
}

void SetCase(WideCase wide, Failure& failure) {
  bool fits = true;
  failure.trial = Converted<Symbol>(wide.trial, fits);
  failure.seen = Converted<Symbol>(wide.seen, fits);
  failure.before.clear();
  for (const WideTrial& earlier : wide.before)
    failure.before.push_back(Converted<Symbol>(earlier, fits));
  failure.wide = fits ? std::nullopt : std::optional(std::move(wide));
}

}  // namespace acref::conformance
