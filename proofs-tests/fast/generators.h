// Internal. Random messages, tables and streams for the properties. Call them inside a property
// only.
#ifndef ACREF_PROOFS_TESTS_FAST_GENERATORS_H_
#define ACREF_PROOFS_TESTS_FAST_GENERATORS_H_

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "spec/plan.h"

namespace acref::testing {

// Runs `body` on `cases` random cases under RapidCheck, which shrinks a failure. `body` reports
// through Require or by throwing.
void Property(int cases, const std::function<void()>& body);
void Require(bool holds, const std::string& claim);

// From `least` to `most`, both included, often one of the two.
uint64_t AnyNumber(uint64_t least, uint64_t most);

// Runs, favourites and uniform stretches, so that tables both skew and drift.
std::vector<Symbol> AnyMessage(uint32_t alphabet, size_t longest);

// Some frequencies are 0, and the total is often exactly `max_total`.
Table AnyTable(size_t most_entries, uint64_t max_total);

// Random bytes with runs of 00 and ff.
Bytes AnyBytes(size_t longest);

// Symbols for a fixed table, the rare ones as often as the common.
std::vector<Symbol> AnySymbolsOf(const Table& table, size_t longest);

std::string Describe(const Plan& plan);

}  // namespace acref::testing

#endif  // ACREF_PROOFS_TESTS_FAST_GENERATORS_H_
