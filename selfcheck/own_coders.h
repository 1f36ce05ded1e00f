// Internal. `acref check` with no adapter: the fast coders, held to the bytes of the reference.
#ifndef ACREF_SELFCHECK_OWN_CODERS_H_
#define ACREF_SELFCHECK_OWN_CODERS_H_

#include <memory>

#include "conformance/check.h"

namespace acref::selfcheck {

// The fast coder that a hello names by its engine, and by its model and alphabet if it has a model.
std::unique_ptr<conformance::Coder> FastCoder(const conformance::Hello& named);

// Every example of every engine with the kit's tables, then every example plan with its own model.
// The report has one group for each engine and each model.
conformance::Report CheckOwnCoders(const conformance::CheckOptions& options);

}  // namespace acref::selfcheck

#endif  // ACREF_SELFCHECK_OWN_CODERS_H_
