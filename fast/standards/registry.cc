#include <stdexcept>

#include "fast/standards/engines.h"

namespace acref::fast {

Binding BindingOf(const Setting& engine) {
  const std::string& name = engine.name();
  if (name == "vp8") return BindVp8();
  if (name == "av1") return BindAv1();
  if (name == "opus") return BindOpus();
  if (name == "qm") return BindQm();
  if (name == "mq") return BindMq();
  if (name == "rans") return BindRans(engine);
  if (name == "lzma") return BindLzma();
  if (name == "cabac") return BindCabac();
  if (name == "ffv1") return BindFfv1();
  throw std::logic_error("there is no fast version of the engine " + name);
}

}  // namespace acref::fast
