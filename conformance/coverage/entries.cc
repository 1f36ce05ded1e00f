#include "conformance/coverage/entries.h"

#include <algorithm>

#include "conformance/cases/maker.h"
#include "conformance/judge/claim.h"
#include "reference/standards/steerer.h"

namespace acref::conformance {

Steps DrawEntries(const Hello& hello, Random& random, uint32_t count) {
  // The forms are drawn in this order at first, and a message may have room for only one.
  std::vector<StepKind> kinds = CodingForms(hello);
  std::ranges::rotate(kinds, kinds.begin() + static_cast<int64_t>(random.Below(kinds.size())));
  if (hello.Takes(StepKind::kTerminate)) kinds.push_back(StepKind::kTerminate);
  StepLimits limits = {kinds,
                       hello.min_alphabet,
                       hello.max_alphabet,
                       hello.min_total,
                       hello.max_total,
                       hello.power_of_two_totals,
                       hello.zero_frequencies,
                       hello.min_frequency,
                       hello.certain_symbols,
                       hello.max_bits};
  if (hello.same_alphabet)
    limits.min_alphabet = limits.max_alphabet =
        std::clamp<uint64_t>(random.Scale(16), hello.min_alphabet, hello.max_alphabet);
  if (hello.Takes(StepKind::kAdaptive)) count = std::min(count, hello.max_contexts);
  Steps steps =
      reference::DrawEntries(Claim::Of(hello).standard()->engine(), limits,
                             hello.changing_tables ? count : 1, random.Next(), hello.states);
  if (Supports(hello, steps)) return steps;
  Maker make(hello, random);
  return make.Make(make.Any(), Draw::kFirst, 0).steps;
}

}  // namespace acref::conformance
