#include "spec/setting.h"

#include <fmt/format.h>

#include <charconv>
#include <optional>

#include "spec/fail.h"

namespace acref {
namespace {

constexpr uint64_t kMillion = 1'000'000;
constexpr size_t kDecimals = 6;

std::string_view Trim(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

std::vector<std::string_view> Split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (size_t at = 0; (at = text.find(separator)) != std::string_view::npos;) {
    parts.push_back(Trim(text.substr(0, at)));
    text.remove_prefix(at + 1);
  }
  parts.push_back(Trim(text));
  return parts;
}

std::optional<uint64_t> WholeNumber(std::string_view text) {
  uint64_t value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

}  // namespace

Setting Setting::Parse(std::string_view text) {
  Setting setting;
  const size_t colon = text.find(':');
  setting.name_ = Trim(text.substr(0, colon));
  if (setting.name_.empty()) Fail("'{}' has no name; write name:key=value,key=value", text);
  if (colon == std::string_view::npos) return setting;
  for (const std::string_view pair : Split(text.substr(colon + 1), ',')) {
    const std::vector<std::string_view> sides = Split(pair, '=');
    if (sides.size() != 2 || sides[0].empty() || sides[1].empty()) {
      Fail("{}: '{}' is not key=value; separate parameters with ',' and list items with '/'",
           setting.name_, pair);
    }
    if (!setting.values_.emplace(sides[0], sides[1]).second) {
      Fail("{}: {} is given twice", setting.name_, sides[0]);
    }
  }
  return setting;
}

const std::string& Setting::Text(const std::string& key) const {
  const auto found = values_.find(key);
  if (found == values_.end()) Fail("{} needs the parameter {}", name_, key);
  return found->second;
}

uint64_t Setting::Number(const std::string& key) const {
  const std::optional<uint64_t> value = WholeNumber(Text(key));
  if (!value) Fail("{}: {}={} is not a whole number from 0 to 2^64 - 1", name_, key, Text(key));
  return *value;
}

uint64_t Setting::Millionths(const std::string& key) const {
  const std::vector<std::string_view> sides = Split(Text(key), '.');
  std::string decimals(sides.size() == 2 ? sides[1] : "0");
  const bool fits = sides.size() <= 2 && !decimals.empty() && decimals.size() <= kDecimals;
  decimals.resize(kDecimals, '0');
  const std::optional<uint64_t> whole = WholeNumber(sides[0]);
  const std::optional<uint64_t> part = WholeNumber(decimals);
  if (!fits || !whole || !part || *whole >= UINT64_MAX / kMillion) {
    Fail("{}: {}={} is not a number like 1.02, with at most six decimals", name_, key, Text(key));
  }
  return *whole * kMillion + *part;
}

std::vector<uint64_t> Setting::List(const std::string& key) const {
  std::vector<uint64_t> list;
  for (const std::string_view item : Split(Text(key), '/')) {
    const std::optional<uint64_t> value = WholeNumber(item);
    if (!value) Fail("{}: '{}' in {} is not a whole number; write {}=1/6/3", name_, item, key, key);
    list.push_back(*value);
  }
  return list;
}

void Setting::Set(const std::string& key, const std::vector<uint64_t>& list) {
  Set(key, fmt::format("{}", fmt::join(list, "/")));
}

std::string Setting::ToString() const {
  std::string text = name_;
  char separator = ':';
  for (const auto& [key, value] : values_) {
    text += fmt::format("{}{}={}", separator, key, value);
    separator = ',';
  }
  return text;
}

}  // namespace acref
