#include <stdexcept>

#include "reference/standards/engines.h"

namespace acref::reference {

StandardRules RulesOf(const Setting& engine) {
  const std::string& name = engine.name();
  if (name == "vp8") return Vp8Rules();
  if (name == "av1") return Av1Rules();
  if (name == "opus") return OpusRules();
  if (name == "qm") return QmRules();
  if (name == "mq") return MqRules();
  if (name == "rans") return RansRules();
  if (name == "lzma") return LzmaRules();
  if (name == "cabac") return CabacRules();
  if (name == "ffv1") return Ffv1Rules(engine);
  throw std::logic_error("the reference lacks the engine " + name);
}

}  // namespace acref::reference
