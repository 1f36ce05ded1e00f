// Reads the numbers of text.h exactly.
#include <algorithm>
#include <limits>
#include <numeric>

#include "io/text.h"

namespace acref::io {
namespace {

using Wide = __uint128_t;
using Status = Number::Status;

constexpr Wide kLargest = std::numeric_limits<int64_t>::max();
constexpr int64_t kWideDigits = 38;

// digits * 10^exponent, where `digits` does not end in 0.
struct Decimal {
  Wide digits = 0;
  int64_t length = 0;  // Past kWideDigits, `digits` has overflowed.
  int64_t exponent = 0;
};

bool IsDigit(char c) { return c >= '0' && c <= '9'; }

// Removes a leading sign, and says whether it was a minus.
bool TakeSign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<int64_t> ParseExponent(std::string_view text) {
  constexpr int64_t kFarBeyondAnyFile = int64_t{1} << 40;
  const bool negative = TakeSign(text);
  if (text.empty() || !std::ranges::all_of(text, IsDigit)) return std::nullopt;
  int64_t value = 0;
  for (const char c : text) value = std::min(kFarBeyondAnyFile, (value * 10) + (c - '0'));
  return negative ? -value : value;
}

std::optional<Decimal> ParseDecimal(std::string_view text) {
  Decimal decimal;
  int64_t zeros = 0;  // Seen since the last other digit.
  bool point = false;
  size_t at = 0;
  for (; at < text.size() && (IsDigit(text[at]) || (text[at] == '.' && !point)); ++at) {
    if (text[at] == '.') {
      point = true;
      continue;
    }
    decimal.exponent -= int64_t{point};
    if (text[at] == '0') {
      zeros += int64_t{decimal.length > 0};
      continue;
    }
    decimal.length += zeros + 1;
    for (; zeros > 0; --zeros) decimal.digits *= 10;
    decimal.digits = (decimal.digits * 10) + static_cast<Wide>(text[at] - '0');
  }
  if (at == size_t{point}) return std::nullopt;
  decimal.exponent += zeros;
  if (at == text.size()) return decimal;
  const std::optional<int64_t> exponent = ParseExponent(text.substr(at + 1));
  if ((text[at] != 'e' && text[at] != 'E') || !exponent) return std::nullopt;
  decimal.exponent += *exponent;
  return decimal;
}

Number Reduce(Decimal decimal) {
  if (decimal.length == 0) return {Status::kExact};
  if (decimal.length + decimal.exponent > 19) return {Status::kTooLarge};
  if (decimal.length > kWideDigits) return {Status::kTooPrecise};
  for (; decimal.exponent > 0; --decimal.exponent) decimal.digits *= 10;
  Wide denominator = 1;
  for (; decimal.exponent < 0; ++decimal.exponent) {
    for (const Wide prime : {Wide{2}, Wide{5}}) {
      if (decimal.digits % prime == 0) {
        decimal.digits /= prime;
      } else {
        denominator *= prime;
      }
    }
    if (denominator > kLargest) return {Status::kTooPrecise};
  }
  if (decimal.digits > kLargest)
    return {denominator == 1 ? Status::kTooLarge : Status::kTooPrecise};
  return {Status::kExact, static_cast<int64_t>(decimal.digits), static_cast<uint64_t>(denominator)};
}

Number ParseScaled(std::string_view text, int64_t exponent) {
  const bool negative = TakeSign(text);
  std::optional<Decimal> decimal = ParseDecimal(text);
  if (!decimal) return {};
  decimal->exponent += exponent;
  Number number = Reduce(*decimal);
  if (negative) number.numerator = -number.numerator;
  return number;
}

}  // namespace

Number ParseNumber(std::string_view text) {
  if (text.ends_with('%')) return ParseScaled(text.substr(0, text.size() - 1), -2);
  const size_t slash = text.find('/');
  if (slash == std::string_view::npos) return ParseScaled(text, 0);
  const Number above = ParseScaled(text.substr(0, slash), 0);
  const Number below = ParseScaled(text.substr(slash + 1), 0);
  if (above.status != Status::kExact) return above;
  if (below.status != Status::kExact) return below;
  if (above.denominator != 1 || below.denominator != 1 || below.numerator <= 0) return {};
  const int64_t common = std::gcd(above.numerator, below.numerator);
  return {Status::kExact, above.numerator / common,
          static_cast<uint64_t>(below.numerator / common)};
}

std::optional<int64_t> ParseWhole(std::string_view text) {
  if (!text.empty() && text.size() < 19 && std::ranges::all_of(text, IsDigit)) {
    int64_t value = 0;  // By far the commonest spelling.
    for (const char c : text) value = (value * 10) + (c - '0');
    return value;
  }
  const Number number = ParseScaled(text, 0);
  if (number.status != Status::kExact || number.denominator != 1) return std::nullopt;
  return number.numerator;
}

std::string WhyNotWhole(std::string_view text) {
  switch (ParseNumber(text).status) {
    case Status::kNotANumber:
      return Quoted(text) + " is not a number";
    case Status::kTooLarge:
      return Quoted(text) + " is too large";
    default:
      return Quoted(text) + " is not a whole number";
  }
}

}  // namespace acref::io
