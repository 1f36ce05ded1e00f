#include "reference/engines/wnc.h"

namespace acref::reference {

Engine WncEngine() { return MachineEngine<Wnc>(); }

}  // namespace acref::reference
