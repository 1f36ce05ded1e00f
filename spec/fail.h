// Internal. Throws an error with a formatted message.
#ifndef ACREF_SPEC_FAIL_H_
#define ACREF_SPEC_FAIL_H_

#include <fmt/core.h>

#include "spec/error.h"

namespace acref {

// Takes values and stays out of line, so that a check in a hot loop costs one compare.
template <class Kind = Error, class... Args>
[[noreturn, gnu::cold, gnu::noinline]] void Fail(fmt::format_string<Args&...> format,
                                                 Args... args) {
  throw Kind(fmt::format(format, args...));
}

}  // namespace acref

#endif  // ACREF_SPEC_FAIL_H_
