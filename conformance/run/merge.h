// Internal. One report from those of copies that ran side by side.
#ifndef ACREF_CONFORMANCE_RUN_MERGE_H_
#define ACREF_CONFORMANCE_RUN_MERGE_H_

#include "conformance/report.h"

namespace acref::conformance {

void Merge(Report more, Report& all);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_RUN_MERGE_H_
