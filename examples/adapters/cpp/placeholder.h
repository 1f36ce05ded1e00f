// A 32-bit range coder for every form of step. It stands in until the adapter calls yours.
#ifndef ADAPTER_PLACEHOLDER_H_
#define ADAPTER_PLACEHOLDER_H_

#include <algorithm>
#include <stdexcept>

#include "protocol.h"

namespace placeholder {

using protocol::Form;
using Starts = std::vector<uint64_t>;

inline constexpr uint64_t kMaxTotal = 1 << 16;
inline constexpr uint32_t kMinWidth = 1 << 24;

// Every form becomes a table, as running sums.
inline Starts StartsOf(const protocol::Step& step) {
  if (step.form == Form::kFrequencies) return step.starts;
  if (step.form == Form::kTerminate) return {0, 254, 256};
  Starts starts(step.alphabet + 1);
  for (size_t i = 0; i < step.alphabet; ++i) {
    // Plain bits and a fresh context have counts of 1.
    const double share = step.form == Form::kProbabilities ? step.probabilities[i] : 0;
    starts[i + 1] = starts[i] + 1 + static_cast<uint64_t>(share * 32768);
  }
  return starts;
}

inline std::vector<Starts> TablesOf(const protocol::Message& message) {
  std::vector<Starts> tables;
  for (const protocol::Step& entry : message.entries) tables.push_back(StartsOf(entry));
  return tables;
}

inline void Learn(Starts& starts, const protocol::Step& step, size_t symbol) {
  if (step.form != Form::kAdaptive || starts.back() >= kMaxTotal) return;
  while (++symbol < starts.size()) ++starts[symbol];
}

inline void Carry(protocol::Bytes& out) {
  auto byte = out.rbegin();
  while (*byte == 0xFF) *byte++ = 0;
  ++*byte;
}

inline protocol::Bytes Encode(const protocol::Message& message, const protocol::Symbols& symbols) {
  std::vector<Starts> tables = TablesOf(message);
  protocol::Bytes out;
  uint32_t low = 0;
  uint32_t width = UINT32_MAX;
  for (size_t i = 0; i < symbols.size(); ++i) {
    Starts& starts = tables[message.steps[i]->entry];
    const uint64_t unit = width / starts.back();
    if (low + unit * starts[symbols[i]] > UINT32_MAX) Carry(out);
    low += unit * starts[symbols[i]];
    width = unit * (starts[symbols[i] + 1] - starts[symbols[i]]);
    for (; width < kMinWidth; width <<= 8, low <<= 8) out.push_back(low >> 24);
    Learn(starts, *message.steps[i], symbols[i]);
  }
  for (int i = 0; i < 4; ++i, low <<= 8) out.push_back(low >> 24);
  return out;
}

inline protocol::Symbols Decode(const protocol::Message& message, const protocol::Bytes& bytes) {
  std::vector<Starts> tables = TablesOf(message);
  size_t position = 0;
  uint32_t code = 0;
  uint32_t width = UINT32_MAX;
  const auto shift = [&] { code = code << 8 | (position < bytes.size() ? bytes[position++] : 0); };
  for (int i = 0; i < 4; ++i) shift();
  protocol::Symbols symbols;
  for (const protocol::Step* step : message.steps) {
    Starts& starts = tables[step->entry];
    const uint64_t unit = width / starts.back();
    const auto end = std::upper_bound(starts.begin(), starts.end(), code / unit);
    if (end == starts.end()) throw std::range_error("the code lies in no slice");
    code -= unit * end[-1];
    for (width = unit * (end[0] - end[-1]); width < kMinWidth; width <<= 8) shift();
    symbols.push_back(end - starts.begin() - 1);
    Learn(starts, *step, symbols.back());
  }
  return symbols;
}

}  // namespace placeholder

#endif  // ADAPTER_PLACEHOLDER_H_
