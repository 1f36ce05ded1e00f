#include "spec/steps.h"

#include <algorithm>
#include <array>

namespace acref {
namespace {

constexpr std::array<std::string_view, 5> kNames = {"frequencies", "adaptive", "bits", "terminate",
                                                    "probabilities"};

}  // namespace

constinit const StepForm Steps::kFrequencies = {};

std::string_view NameOf(StepKind kind) { return kNames.at(static_cast<size_t>(kind)); }

std::optional<StepKind> StepKindNamed(std::string_view name) {
  const auto* const found = std::ranges::find(kNames, name);
  if (found == kNames.end()) return std::nullopt;
  return static_cast<StepKind>(found - kNames.begin());
}

uint32_t Steps::Add(Table table) {
  if (!forms.empty()) forms.emplace_back();
  tables.push_back(std::move(table));
  return tables.size() - 1;
}

uint32_t Steps::Add(StepForm form) {
  forms.resize(tables.size());
  forms.push_back(std::move(form));
  tables.emplace_back();
  return tables.size() - 1;
}

uint64_t Steps::AlphabetOf(uint32_t entry) const {
  const StepForm& form = FormOf(entry);
  switch (form.kind) {
    case StepKind::kFrequencies:
      return tables[entry].size();
    case StepKind::kAdaptive:
      return form.size;
    case StepKind::kBits:
      return uint64_t{1} << std::min(form.size, kMaxPlainBits);
    case StepKind::kTerminate:
      return 2;
    case StepKind::kProbabilities:
      return form.probabilities.size();
  }
  return 0;
}

bool Steps::Allows(uint32_t entry, uint64_t symbol) const {
  if (symbol >= AlphabetOf(entry)) return false;
  const StepForm& form = FormOf(entry);
  if (form.kind == StepKind::kFrequencies) return tables[entry][symbol] > 0;
  return form.kind != StepKind::kProbabilities || form.probabilities[symbol] > 0;
}

}  // namespace acref
