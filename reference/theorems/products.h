// Internal. Exact comparisons between products of fractions.
#ifndef ACREF_REFERENCE_THEOREMS_PRODUCTS_H_
#define ACREF_REFERENCE_THEOREMS_PRODUCTS_H_

#include "reference/length.h"

namespace acref::reference {

Product ProbabilityOf(SliceSource slices);
Product Quotient(Product above, Product below);

bool Equal(const Product& a, const Product& b);
bool AtMost(const Product& a, const Product& b);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_THEOREMS_PRODUCTS_H_
