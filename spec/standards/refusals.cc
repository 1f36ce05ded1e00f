// Refuses the steps that an engine lacks, and says what it takes (STD-2).
#include <fmt/format.h>

#include <bit>

#include "spec/fail.h"
#include "spec/standards/catalog.h"

namespace acref {
namespace {

std::string Span(uint64_t least, uint64_t most) {
  return least == most ? std::to_string(least) : fmt::format("{} to {}", least, most);
}

std::string Describe(const StepLimits& limits, StepKind kind) {
  const std::string alphabets = Span(limits.min_alphabet, limits.max_alphabet);
  if (kind == StepKind::kAdaptive) return fmt::format("adaptive ({} symbols)", alphabets);
  if (kind == StepKind::kBits) return fmt::format("bits (1 to {})", limits.max_bits);
  if (kind != StepKind::kFrequencies) return std::string(NameOf(kind));
  std::string text = fmt::format("frequencies ({} entries, total {}", alphabets,
                                 Span(limits.min_total, limits.max_total));
  if (limits.power_of_two_totals && limits.min_total < limits.max_total) {
    text += " and a power of two";
  }
  if (!limits.zero_frequencies || limits.min_frequency > 1) {
    text += fmt::format(", each {}at least {}", limits.zero_frequencies ? "0 or " : "",
                        limits.min_frequency);
  }
  return text + ")";
}

std::string TableObjection(const StepLimits& limits, const Table& table) {
  if (table.size() < limits.min_alphabet || table.size() > limits.max_alphabet) {
    return fmt::format("a table of {} entries", table.size());
  }
  uint64_t total = 0;
  uint64_t largest = 0;
  for (const uint64_t frequency : table) {
    const bool rare = frequency == 0 ? !limits.zero_frequencies : frequency < limits.min_frequency;
    if (rare || frequency > kMaxTotal) return fmt::format("a frequency of {}", frequency);
    total += frequency;
    largest = std::max(largest, frequency);
  }
  if (total < limits.min_total || total > limits.max_total ||
      (limits.power_of_two_totals && !std::has_single_bit(total))) {
    return fmt::format("a total of {}", total);
  }
  return largest == total && !limits.certain_symbols ? "a symbol that has the whole total" : "";
}

std::string StateObjection(const std::vector<StateField>& fields,
                           const std::vector<uint32_t>& state) {
  bool fits = state.size() == fields.size();
  for (size_t i = 0; fits && i < state.size(); ++i) {
    fits = fields[i].min <= state[i] && state[i] <= fields[i].max;
  }
  if (fits) return "";
  std::vector<std::string> wanted;
  wanted.reserve(fields.size());
  for (const StateField& field : fields) {
    wanted.push_back(fmt::format("{} {}", field.name, Span(field.min, field.max)));
  }
  return fmt::format("the state [{}], which must be [{}]", fmt::join(state, ", "),
                     fmt::join(wanted, ", "));
}

}  // namespace

std::string StandardSetting::DescribeSteps() const {
  std::string text;
  for (size_t i = 0; i < limits_.kinds.size(); ++i) {
    if (i > 0) text += i + 1 == limits_.kinds.size() ? " and " : ", ";
    text += Describe(limits_, limits_.kinds[i]);
  }
  return text;
}

std::string StandardSetting::Objection(const Table& table, const StepForm& form) const {
  if (!limits_.Takes(form.kind)) return fmt::format("a step of the form {}", NameOf(form.kind));
  std::string objection;
  if (form.kind == StepKind::kFrequencies) {
    objection = TableObjection(limits_, table);
  } else if (form.kind == StepKind::kBits && (form.size < 1 || form.size > limits_.max_bits)) {
    objection = fmt::format("{} plain bits", form.size);
  } else if (form.kind == StepKind::kAdaptive) {
    if (form.size < limits_.min_alphabet || form.size > limits_.max_alphabet) {
      return fmt::format("a context of {} symbols", form.size);
    }
    if (!form.state.empty()) objection = StateObjection(info_->state(form.size), form.state);
  }
  if (!objection.empty() || info_->objection == nullptr) return objection;
  return info_->objection(setting_, table, form);
}

void StandardSetting::Check(const Table& table, const StepForm& form) const {
  const std::string objection = Objection(table, form);
  if (!objection.empty()) {
    Fail("{} cannot take {}; it takes {}", info_->name, objection, DescribeSteps());
  }
}

void StandardSetting::Check(const Steps& steps, size_t count) const {
  const size_t entries = steps.tables.size();
  if (!steps.forms.empty() && steps.forms.size() != entries) {
    Fail("there are {} forms for {} tables; add each entry with Steps::Add", steps.forms.size(),
         entries);
  }
  if (!steps.indexes.empty() && steps.indexes.size() != count) {
    Fail("there are {} indexes for {} symbols; give one for each, or none", steps.indexes.size(),
         count);
  }
  uint32_t largest = 0;
  for (const uint32_t index : steps.indexes) largest = std::max(largest, index);
  if (count > 0 && largest >= entries) {
    Fail("a step uses entry {}, but there are {} entries, numbered from 0", largest, entries);
  }
  for (uint32_t entry = 0; entry < entries; ++entry) {
    Check(steps.tables[entry], steps.FormOf(entry));
  }
}

void CheckSymbol(const Table& table, const StepForm& form, WideSymbol symbol, uint64_t position) {
  uint64_t alphabet = form.size;
  if (form.kind == StepKind::kFrequencies) alphabet = table.size();
  if (form.kind == StepKind::kBits) alphabet = uint64_t{1} << form.size;
  if (form.kind == StepKind::kTerminate) alphabet = 2;
  if (symbol >= alphabet) {
    Fail("step {}: symbol {} is outside the alphabet 0..{}", position, symbol, alphabet - 1);
  }
  if (form.kind == StepKind::kFrequencies && table[symbol] == 0) {
    Fail("step {}: symbol {} has frequency 0; give it at least 1", position, symbol);
  }
}

void FailAfterTermination(uint64_t position) {
  Fail("step {} follows a terminating 1, which must be the last step of its stream", position);
}

}  // namespace acref
