// Internal. The model and the interval of a format (spec/formats.md).
#ifndef ACREF_REFERENCE_FORMATS_PARTS_H_
#define ACREF_REFERENCE_FORMATS_PARTS_H_

#include <cstdint>
#include <vector>

#include "reference/engines/wnc.h"
#include "spec/formats.h"

namespace acref::reference {

// A table, and the symbol of each of its entries.
class FormatModel {
 public:
  // `counts` has the 256 counts of `nayuki-static`. The other formats ignore it.
  FormatModel(Format format, const Table& counts);

  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] uint32_t SymbolOf(size_t entry) const { return symbols_[entry]; }
  [[nodiscard]] Slice SliceFor(uint32_t symbol) const;  // Its count is not 0.
  void Update(uint32_t symbol);

 private:
  [[nodiscard]] size_t EntryOf(uint32_t symbol) const;

  Format format_;
  Table table_;
  std::vector<uint32_t> symbols_;
};

// The engine `wnc` at the format's width (FMT-2).
class FormatInterval {
 public:
  explicit FormatInterval(Format format);

  [[nodiscard]] const Wnc& rules() const { return rules_; }
  [[nodiscard]] Interval interval() const { return interval_; }
  [[nodiscard]] uint64_t ToMiddle() const { return rules_.half - interval_.window_low; }
  [[nodiscard]] Part PartOf(Slice slice) const { return Wnc::Narrow(interval_.width, slice); }

  // The symbol whose part holds low + `offset`.
  [[nodiscard]] uint32_t SymbolAt(const FormatModel& model, uint64_t offset) const;

  // Returns the number of doublings.
  int Enter(Part part);

 private:
  Wnc rules_;
  Interval interval_;
};

// How often each byte occurs.
Table CountBytes(std::span<const uint8_t> plain);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_FORMATS_PARTS_H_
