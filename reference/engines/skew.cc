#include "reference/engines/skew.h"

namespace acref::reference {

Engine SkewEngine() { return MachineEngine<Skew>(); }

}  // namespace acref::reference
