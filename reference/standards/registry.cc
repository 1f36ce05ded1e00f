#include <stdexcept>

#include "reference/standards/engines.h"

namespace acref::reference {

StandardRules RulesOf(const Setting& engine) {
  const std::string& name = engine.name();
  if (name == "vp8") return Vp8Rules();
  throw std::logic_error("the reference lacks the engine " + name);
}

}  // namespace acref::reference
