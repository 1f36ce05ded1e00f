// The reference library: the exact length of a message, and a check of the fast coder against it.
#include <cstdio>
#include <vector>

#include "fast/coder.h"
#include "reference/coder.h"
#include "reference/length.h"

int main() {
  const acref::Plan plan = acref::MakePlan("static:freq=1/6/3", "range");
  const std::vector<acref::Symbol> message = {1, 2, 1, 0, 1};
  const std::vector<acref::Slice> slices = acref::reference::Slices(plan, message);
  const acref::reference::Length ideal = acref::reference::IdealLength(acref::SourceOf(slices));
  std::printf("%s bits\n", ideal.ToString().c_str());
  return acref::reference::Encode(plan, message) == acref::fast::Encode(plan, message) ? 0 : 1;
}
