#include "reference/engines/range.h"

namespace acref::reference {

Engine RangeEngine() { return MachineEngine<Range<64>>(); }

}  // namespace acref::reference
