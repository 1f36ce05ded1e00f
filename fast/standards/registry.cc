#include <stdexcept>

#include "fast/standards/engines.h"

namespace acref::fast {

Binding BindingOf(const Setting& engine) {
  const std::string& name = engine.name();
  if (name == "vp8") return BindVp8();
  throw std::logic_error("there is no fast version of the engine " + name);
}

}  // namespace acref::fast
