#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "spec/catalog.h"
#include "spec/fail.h"
#include "spec/names.h"

namespace acref {
namespace {

std::string DecimalText(uint64_t millionths) {
  std::string text = fmt::format("{}.{:06}", millionths / 1'000'000, millionths % 1'000'000);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

void CheckValue(const Parameter& parameter, Setting& setting) {
  const std::string& key = parameter.name;
  const auto in_range = [&](uint64_t value) {
    if (value < parameter.min || value > parameter.max) {
      Fail("{}: {}={} is outside {}", setting.name(), key, setting.Text(key), parameter.Range());
    }
    return value;
  };
  // Values are written back, so that equal settings have equal text.
  switch (parameter.kind) {
    case Parameter::Kind::kNumber:
      return setting.Set(key, in_range(setting.Number(key)));
    case Parameter::Kind::kDecimal:
      return setting.Set(key, DecimalText(in_range(setting.Millionths(key))));
    case Parameter::Kind::kChoice:
      if (std::ranges::count(parameter.choices, setting.Text(key)) > 0) return;
      FailUnknown(fmt::format("{} of {}", key, setting.name()), setting.Text(key),
                  parameter.choices);
    case Parameter::Kind::kList:
      const std::vector<uint64_t> list = setting.List(key);
      if (list.size() > kMaxAlphabet || std::ranges::max(list) > kMaxTotal) {
        Fail("{}: {} takes at most {} numbers, with a total of at most {}", setting.name(), key,
             kMaxAlphabet, kMaxTotal);
      }
      return setting.Set(key, list);
  }
}

}  // namespace

Parameter Parameter::Number(std::string name, std::string fallback, uint64_t min, uint64_t max,
                            std::string help) {
  return {std::move(name), Kind::kNumber, std::move(fallback), min, max, {}, std::move(help)};
}

Parameter Parameter::Decimal(std::string name, std::string fallback, uint64_t min, uint64_t max,
                             std::string help) {
  return {std::move(name), Kind::kDecimal, std::move(fallback), min, max, {}, std::move(help)};
}

Parameter Parameter::Choice(std::string name, std::vector<std::string> choices, std::string help) {
  std::string fallback = choices.front();
  return {std::move(name),    Kind::kChoice,  std::move(fallback), 0, 0,
          std::move(choices), std::move(help)};
}

Parameter Parameter::List(std::string name, std::string help) {
  return {std::move(name), Kind::kList, "", 0, 0, {}, std::move(help)};
}

std::string Parameter::Range() const {
  if (kind == Kind::kNumber) return fmt::format("{}..{}", min, max);
  if (kind == Kind::kDecimal) return DecimalText(min) + ".." + DecimalText(max);
  if (kind == Kind::kChoice) return fmt::format("{}", fmt::join(choices, "|"));
  return "a/b/c";
}

void ApplyParameters(const std::vector<Parameter>& parameters, Setting& setting) {
  for (const auto& [key, value] : setting.values()) {
    CheckValue(FindNamed(parameters, setting.name() + " parameter", key), setting);
  }
  for (const Parameter& parameter : parameters) {
    if (!setting.Has(parameter.name) && !parameter.fallback.empty()) {
      setting.Set(parameter.name, parameter.fallback);
    }
  }
}

}  // namespace acref
