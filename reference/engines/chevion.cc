#include "reference/engines/chevion.h"

namespace acref::reference {

Engine ChevionEngine() { return MachineEngine<Chevion>(); }

}  // namespace acref::reference
