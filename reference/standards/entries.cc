// Draws the entries that steering chooses its steps from.
#include <algorithm>
#include <bit>
#include <utility>

#include "reference/standards/steerer.h"

namespace acref::reference {
namespace {

// A large table costs time, and shows little that a small one does not.
constexpr uint64_t kLargestTable = 300;

// One draw in four is an end of the range.
uint64_t Between(uint64_t least, uint64_t most, std::mt19937_64& random) {
  const uint64_t kind = random() % 8;
  if (kind < 2) return kind == 0 ? least : most;
  return least + random() % (most - least + 1);
}

uint64_t DrawTotal(const StepLimits& limits, std::mt19937_64& random) {
  const uint64_t power = uint64_t{1} << Between(std::bit_width(limits.min_total - 1),
                                                std::bit_width(limits.max_total - 1), random);
  const uint64_t most = std::min(power, limits.max_total);
  if (limits.power_of_two_totals) return std::bit_floor(most);
  return Between(std::max(limits.min_total, power / 2), most, random);
}

Table DrawTable(const StepLimits& limits, std::mt19937_64& random) {
  const uint64_t total = DrawTotal(limits, random);
  const uint64_t fitting = std::min(total / limits.min_frequency, random() % 2 ? kLargestTable : 8);
  const uint64_t most = std::clamp<uint64_t>(fitting, limits.min_alphabet, limits.max_alphabet);
  Table table(Between(limits.min_alphabet, most, random), limits.min_frequency);
  if (table.size() * limits.min_frequency > total) return {};
  uint64_t left = total - table.size() * limits.min_frequency;
  for (size_t i = 1; i < table.size(); ++i) {
    if (limits.zero_frequencies && random() % 8 == 0) {
      left += std::exchange(table[i], 0);
      continue;
    }
    const uint64_t more = Between(0, left >> (random() % 2 ? 0 : random() % 8), random);
    table[i] += more;
    left -= more;
  }
  table[0] += left;
  std::ranges::rotate(table, table.begin() + static_cast<ptrdiff_t>(random() % table.size()));
  if (!limits.certain_symbols && std::ranges::max(table) == total) return {};
  return table;
}

}  // namespace

StepForm DrawContext(const StandardSetting& engine, uint32_t alphabet, std::mt19937_64& random) {
  const std::vector<StateField> fields = engine.info().state(alphabet);
  for (int attempt = 0; attempt < 64; ++attempt) {
    StepForm form = StepForm::Adaptive(alphabet);
    for (const StateField& field : fields) {
      form.state.push_back(Between(field.min, field.max, random));
    }
    if (engine.Objection({}, form).empty()) return form;
    // A state may be a cumulative table, whose numbers must rise.
    std::sort(form.state.begin(),
              form.state.begin() + std::min<size_t>(alphabet - 1, fields.size()));
    if (engine.Objection({}, form).empty()) return form;
  }
  return StepForm::Adaptive(alphabet);
}

Steps DrawEntries(const StandardSetting& engine, const StepLimits& limits, uint32_t entries,
                  uint64_t seed, bool states) {
  std::mt19937_64 random(seed);
  Steps steps;
  for (uint64_t i = 0; steps.tables.size() < entries && i < uint64_t{64} * entries; ++i) {
    const StepKind kind =
        limits.kinds[(i < limits.kinds.size() ? i : random()) % limits.kinds.size()];
    // Plain bits use up a stream fast, and a terminating bin has one form: keep both rare.
    const bool plain = kind == StepKind::kBits || kind == StepKind::kTerminate;
    if (plain && i >= limits.kinds.size() && random() % 8 != 0) continue;
    if (kind == StepKind::kFrequencies) {
      Table table = DrawTable(limits, random);
      if (engine.Objection(table, {}).empty()) steps.Add(std::move(table));
    } else if (kind == StepKind::kAdaptive) {
      const uint32_t alphabet = Between(limits.min_alphabet, limits.max_alphabet, random);
      steps.Add(states && random() % 4 != 0 ? DrawContext(engine, alphabet, random)
                                            : StepForm::Adaptive(alphabet));
    } else if (kind == StepKind::kBits) {
      steps.Add(StepForm::Bits(Between(1, limits.max_bits, random)));
    } else {
      steps.Add(StepForm::Terminate());
    }
  }
  return steps;
}

}  // namespace acref::reference
