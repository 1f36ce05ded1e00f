// Internal. The rules that reference/standards/registry.cc lists.
#ifndef ACREF_REFERENCE_STANDARDS_ENGINES_H_
#define ACREF_REFERENCE_STANDARDS_ENGINES_H_

#include "reference/standards/rules.h"

namespace acref::reference {

StandardRules RulesOf(const Setting& engine);

StandardRules Vp8Rules();
StandardRules Av1Rules();
StandardRules OpusRules();
StandardRules QmRules();
StandardRules MqRules();
StandardRules RansRules();
StandardRules LzmaRules();
StandardRules CabacRules();
StandardRules Ffv1Rules(const Setting& engine);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_STANDARDS_ENGINES_H_
