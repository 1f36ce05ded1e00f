#include "reference/engines/rissanen_mohiuddin.h"

namespace acref::reference {

Engine RissanenMohiuddinEngine() { return MachineEngine<RissanenMohiuddin>(); }

}  // namespace acref::reference
