#include <algorithm>
#include <charconv>
#include <cstdio>
#include <string_view>

#include "cli/parser/command.h"
#include "io/terminal.h"
#include "spec/fail.h"
#include "spec/names.h"

namespace acref::cli {
namespace {

using Kind = Option::Kind;

template <class T>
T ParseInRange(const std::string& name, const std::string& text, T min, T max,
               std::string_view what) {
  T value{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  const bool in_range = value >= min && value <= max;
  if (error != std::errc() || stop != end || !in_range)
    Fail("{} takes {} from {} to {}, not '{}'", name, what, min, max, text);
  return value;
}

}  // namespace

void Options::Add(Kind kind, std::string name, std::string placeholder, std::string help,
                  std::function<void(const std::string&)> set) {
  list_.push_back(
      {kind, std::move(name), std::move(placeholder), std::move(help), {}, std::move(set)});
}

void Options::Flag(std::string name, bool& value, std::string help) {
  Add(Kind::kFlag, std::move(name), "", std::move(help),
      [&value](const std::string&) { value = true; });
}

void Options::Text(std::string name, std::string placeholder, std::string& value,
                   std::string help) {
  auto set = [&value, name](const std::string& text) {
    if (text.empty()) Fail("{} needs a value", name);
    value = text;
  };
  Add(Kind::kValue, std::move(name), std::move(placeholder), std::move(help), std::move(set));
}

void Options::Choice(std::string name, std::string& value, std::vector<std::string> choices,
                     std::string help) {
  std::string placeholder;
  for (const std::string& choice : choices)
    placeholder += (placeholder.empty() ? "" : "|") + choice;
  auto set = [&value, name, choices](const std::string& text) {
    if (std::ranges::count(choices, text) == 0) FailUnknown(name, text, choices);
    value = text;
  };
  Add(Kind::kValue, std::move(name), placeholder, std::move(help), std::move(set));
  list_.back().choices = std::move(choices);
}

void Options::Repeated(std::string name, std::string placeholder, std::vector<std::string>& values,
                       std::string help) {
  Add(Kind::kRepeated, std::move(name), std::move(placeholder), std::move(help),
      [&values](const std::string& text) { values.push_back(text); });
}

void Options::Real(std::string name, std::string placeholder, std::optional<double>& value,
                   double min, double max, std::string help) {
  auto set = [&value, name, min, max](const std::string& text) {
    value = ParseInRange(name, text, min, max, "a number");
  };
  Add(Kind::kValue, std::move(name), std::move(placeholder), std::move(help), std::move(set));
}

void Options::Signed(std::string name, std::optional<int64_t>& value, int64_t min, int64_t max,
                     std::string help) {
  auto set = [&value, name, min, max](const std::string& text) {
    value = ParseInRange(name, text, min, max, "a whole number");
  };
  Add(Kind::kValue, std::move(name), "N", std::move(help), std::move(set));
}

void Options::AddNumber(std::string name, std::function<void(uint64_t)> set, uint64_t min,
                        uint64_t max, std::string help) {
  auto parse = [set = std::move(set), name, min, max](const std::string& text) {
    set(ParseInRange(name, text, min, max, "a whole number"));
  };
  Add(Kind::kValue, std::move(name), "N", std::move(help), std::move(parse));
}

void Options::Argument(std::string name, std::string& value, std::string help) {
  Add(Kind::kRequired, std::move(name), "", std::move(help),
      [&value](const std::string& text) { value = text; });
}

void Options::OptionalArgument(std::string name, std::string& value, std::string help) {
  Argument(std::move(name), value, std::move(help));
  list_.back().kind = Kind::kOptional;
}

void Options::Rest(std::string name, std::vector<std::string>& values, std::string help) {
  Repeated(std::move(name), "", values, std::move(help));
  list_.back().kind = Kind::kRest;
}

void Note(const std::string& text) {
  std::fputs(("acref: " + io::Printable(text) + "\n").c_str(), stderr);
}

}  // namespace acref::cli
