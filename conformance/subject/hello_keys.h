// Internal. The keys of `hello` (PROTO-4), for all that reads or writes them.
#ifndef ACREF_CONFORMANCE_SUBJECT_HELLO_KEYS_H_
#define ACREF_CONFORMANCE_SUBJECT_HELLO_KEYS_H_

#include <array>
#include <string_view>

#include "conformance/coder.h"

namespace acref::conformance {

// Calls visit(key, field) for each key whose value is a text, a flag or a number.
template <class AnyHello, class Visit>
void ForEachPlainKey(AnyHello& hello, Visit&& visit) {
  visit("name", hello.name);
  visit("engine", hello.engine);
  visit("min_alphabet", hello.min_alphabet);
  visit("max_alphabet", hello.max_alphabet);
  visit("same_alphabet", hello.same_alphabet);
  visit("changing_tables", hello.changing_tables);
  visit("min_symbols", hello.min_symbols);
  visit("reuse", hello.reuse);
  visit("min_total", hello.min_total);
  visit("max_total", hello.max_total);
  visit("power_of_two_totals", hello.power_of_two_totals);
  visit("zero_frequencies", hello.zero_frequencies);
  visit("min_frequency", hello.min_frequency);
  visit("certain_symbols", hello.certain_symbols);
  visit("max_contexts", hello.max_contexts);
  visit("states", hello.states);
  visit("max_bits", hello.max_bits);
  visit("float_bits", hello.float_bits);
  visit("min_probability", hello.min_probability);
}

// The values of `past_end`, in the order of PastEnd.
inline constexpr std::array<std::string_view, 3> kPastEnds = {"nothing", "zeros", "any"};
inline std::string_view NameOf(PastEnd past_end) {
  return kPastEnds.at(static_cast<size_t>(past_end));
}

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_HELLO_KEYS_H_
