#include "spec/names.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "spec/fail.h"

namespace acref {
namespace {

constexpr size_t kLongestShown = 60;

size_t EditDistance(std::string_view typed, std::string_view choice) {
  std::vector<size_t> row(choice.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const unsigned char letter : typed) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j < row.size(); ++j) {
      const size_t replaced = diagonal + (std::tolower(letter) == choice[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

void FailUnknown(std::string_view kind, std::string_view name,
                 const std::vector<std::string>& choices) {
  name = name.substr(0, kLongestShown);
  if (choices.empty()) Fail("unknown {} '{}'; there are none", kind, name);
  std::string guess;
  size_t best = std::max<size_t>(2, name.size() / 3) + 1;
  for (const std::string& choice : choices) {
    const bool shortened = name.size() >= 3 && choice.starts_with(name);
    const size_t distance = shortened ? 1 : EditDistance(name, choice);
    if (distance < best && distance < choice.size()) {
      best = distance;
      guess = fmt::format(" did you mean '{}'?", choice);
    }
  }
  Fail("unknown {} '{}';{} {}hoose from {}", kind, name, guess, guess.empty() ? 'c' : 'C',
       fmt::format("{}", fmt::join(choices, ", ")));
}

}  // namespace acref
