#include "reference/theorems/products.h"

#include <utility>

namespace acref::reference {

Product ProbabilityOf(SliceSource slices) {
  return [slices = std::move(slices)](const FactorSink& multiply) {
    slices([&](Slice slice) { multiply(slice.frequency, slice.total); });
  };
}

Product Quotient(Product above, Product below) {
  return [above = std::move(above), below = std::move(below)](const FactorSink& multiply) {
    above(multiply);
    below([&](uint64_t top, uint64_t bottom) { multiply(bottom, top); });
  };
}

bool Equal(const Product& a, const Product& b) {
  const Length difference = MinusLog2(Quotient(a, b));
  return difference.floor == 0 && difference.ceiling == 0;
}

bool AtMost(const Product& a, const Product& b) { return MinusLog2(Quotient(a, b)).floor >= 0; }

}  // namespace acref::reference
