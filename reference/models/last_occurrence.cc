// Masmoudi's model (spec/models/last-occurrence.md).
#include <algorithm>

#include "reference/models/models.h"

namespace acref::reference {
namespace {

class LastOccurrence final : public Model {
 public:
  explicit LastOccurrence(const Plan& plan)
      : table_(plan.counts),
        left_(plan.counts),
        live_(table_.size() - std::ranges::count(table_, 0)) {}

  const Table& Frequencies() override { return table_; }

  // LAST-3: the early stop.
  [[nodiscard]] std::optional<uint32_t> Certain() const override {
    if (live_ != 1) return std::nullopt;
    return std::ranges::find_if(table_, [](uint64_t count) { return count > 0; }) - table_.begin();
  }

  // LAST-2.
  std::optional<uint32_t> Take(uint32_t entry) override {
    if (--left_[entry] == 0) {
      table_[entry] = 0;
      --live_;
    }
    return entry;
  }

 private:
  Table table_;  // A symbol's whole count until its last occurrence, then 0.
  Table left_;   // Occurrences still to come.
  size_t live_;  // Entries of table_ that are not 0.
};

}  // namespace

std::unique_ptr<Model> MakeLastOccurrence(const Plan& plan) {
  return std::make_unique<LastOccurrence>(plan);
}

}  // namespace acref::reference
