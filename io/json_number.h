// Internal. Whole numbers in stored JSON, where other tools write 3 as 3.0e+00.
#ifndef ACREF_IO_JSON_NUMBER_H_
#define ACREF_IO_JSON_NUMBER_H_

#include <cmath>
#include <cstdint>
#include <optional>

namespace acref::io {

// From here on, a double may have been rounded to the whole number that it holds.
inline constexpr uint64_t kExactBelow = uint64_t{1} << 53;

// Nothing unless `value` is exactly a whole number from 0 to `most`.
template <class Json>
std::optional<uint64_t> WholeUpTo(const Json& value, uint64_t most) {
  if (!value.is_number()) return std::nullopt;
  if (!value.is_number_unsigned()) {
    const auto real = value.template get<double>();
    if (real < 0 || real != std::floor(real) || real >= kExactBelow) return std::nullopt;
  }
  const auto whole = value.template get<uint64_t>();
  return whole <= most ? std::optional(whole) : std::nullopt;
}

}  // namespace acref::io

#endif  // ACREF_IO_JSON_NUMBER_H_
