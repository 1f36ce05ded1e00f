#include "conformance/run/endings.h"

#include <fmt/core.h>

namespace acref::conformance {

Endings::Endings(const Hello& hello)
    : claim_(Claim::Of(hello)), decoder_alone_(hello.directions == Directions::kDecode) {
  for (const Ending& ending : claim_.endings()) always_written_.push_back(&ending);
}

void Endings::Choose(WideTrial& trial) {
  if (!decoder_alone_ || !trial.ending.empty()) return;
  const std::span<const Ending> endings = claim_.endings();
  for (size_t tried = 0; tried < endings.size(); ++tried) {
    const Ending& ending = endings[turn_++ % endings.size()];
    if (!ending.required || !MayFollow(ending, trial.bytes)) continue;
    trial.ending = ending.name;
    return;
  }
}

void Endings::Observe(const WideMessage& message, const Bytes& stream) {
  if (claim_.endings().size() < 2) return;
  std::erase_if(always_written_, [&](const Ending* ending) {
    return claim_.Write(message, ending->name) != stream;
  });
}

std::string Endings::Remark() const {
  if (claim_.endings().empty()) return "";
  if (always_written_.empty())
    return "The encoder's streams decode rightly, but do not always have the bytes of ours. The "
           "standard leaves that open.";
  const Ending& ending = *always_written_[0];
  if (&ending == claim_.endings().data()) return "";
  return fmt::format("The encoder's bytes differ from ours in their ending, which is `{}`: {}.",
                     ending.name, ending.summary);
}

}  // namespace acref::conformance
