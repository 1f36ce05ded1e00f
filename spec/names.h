// Internal. Looks a name up, and says what was probably meant when it is unknown.
#ifndef ACREF_SPEC_NAMES_H_
#define ACREF_SPEC_NAMES_H_

#include <string>
#include <string_view>
#include <vector>

namespace acref {

// Throws "unknown <kind> '<name>'; did you mean ...?", followed by the choices.
[[noreturn]] void FailUnknown(std::string_view kind, std::string_view name,
                              const std::vector<std::string>& choices);

// The item whose member `name` is `name`.
template <class Items>
const auto& FindNamed(const Items& items, std::string_view kind, std::string_view name) {
  for (const auto& item : items) {
    if (item.name == name) return item;
  }
  std::vector<std::string> choices;
  for (const auto& item : items) choices.emplace_back(item.name);
  FailUnknown(kind, name, choices);
}

}  // namespace acref

#endif  // ACREF_SPEC_NAMES_H_
