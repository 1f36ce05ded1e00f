// Internal. The bindings that fast/standards/registry.cc lists.
#ifndef ACREF_FAST_STANDARDS_ENGINES_H_
#define ACREF_FAST_STANDARDS_ENGINES_H_

#include "fast/standards/binding.h"

namespace acref::fast {

Binding BindingOf(const Setting& engine);

Binding BindVp8();
Binding BindAv1();
Binding BindOpus();
Binding BindQm();
Binding BindMq();
Binding BindRans(const Setting& engine);
Binding BindLzma();
Binding BindCabac();
Binding BindFfv1();

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_ENGINES_H_
