// Whole messages through a reference model and a reference engine. fast/coder.h has the same
// functions with the same results.
#ifndef ACREF_REFERENCE_CODER_H_
#define ACREF_REFERENCE_CODER_H_

#include <cstdint>
#include <span>
#include <vector>

#include "spec/plan.h"
#include "spec/slice.h"

namespace acref::reference {

// `contexts`, if given, has one for each symbol and replaces those of `order` (CORE-11).
void ForEachSlice(const Plan& plan, std::span<const Symbol> symbols, const SliceSink& sink,
                  std::span<const Context> contexts = {});

// The same steps, each as its table and entry. `position` is that of the step's symbol.
using StepSink = std::function<void(uint64_t position, const Table& table, uint32_t entry)>;
void ForEachStep(const Plan& plan, std::span<const Symbol> symbols, const StepSink& sink,
                 std::span<const Context> contexts = {});

std::vector<Slice> Slices(const Plan& plan, std::span<const Symbol> symbols,
                          std::span<const Context> contexts = {});

Bitstream Encode(const Plan& plan, std::span<const Symbol> symbols,
                 std::span<const Context> contexts = {});

// Decodes `count` symbols, or fewer if the model has an end symbol and it comes first.
std::vector<Symbol> Decode(const Plan& plan, std::span<const uint8_t> bytes, uint64_t count,
                           std::span<const Context> contexts = {});

// The caller's own tables: step i uses tables[indexes[i]], or tables[0] if there are no indexes.
std::vector<Slice> SlicesOfTables(std::span<const Table> tables, std::span<const uint32_t> indexes,
                                  std::span<const Symbol> symbols);

std::vector<Symbol> DecodeWithTables(const Setting& engine, std::span<const Table> tables,
                                     std::span<const uint32_t> indexes,
                                     std::span<const uint8_t> bytes, uint64_t count);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_CODER_H_
