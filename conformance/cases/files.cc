#include "conformance/cases/files.h"

#include <utility>

namespace acref::conformance {

std::optional<Bytes> TryFile(const Turn& turn, File file, Gauge gauge, TrialTest test) {
  WideTrial trial = {.test = test, .message = {.symbols = std::move(file)}};
  if (!IsFairWide(turn.hello, trial)) return std::nullopt;
  return turn.bench.Try(std::move(trial), gauge);
}

void Shuffle(Random& random, File& file) {
  for (size_t left = file.size(); left > 1; --left)
    std::swap(file[left - 1], file[random.Below(left)]);
}

}  // namespace acref::conformance
