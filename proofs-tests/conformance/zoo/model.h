// Internal. What turns a specimen's steps into slices, in each form, and the faults found there.
#ifndef ACREF_PROOFS_TESTS_CONFORMANCE_ZOO_MODEL_H_
#define ACREF_PROOFS_TESTS_CONFORMANCE_ZOO_MODEL_H_

#include <vector>

#include "proofs-tests/conformance/zoo/specimen.h"

namespace acref::zoo {

class Model final : public Reader {
 public:
  Model(const Specimen& specimen, const Steps& steps, bool decoding);

  // The next message has this many steps. Its contexts are fresh unless `keep` is set.
  void Begin(uint64_t count, bool keep = false);

  void Put(WideSymbol symbol, std::vector<Slice>& slices);

  [[nodiscard]] bool More() const override { return symbols_.size() < end_; }
  [[nodiscard]] uint64_t Total() const override { return Starts().back(); }
  [[nodiscard]] bool Plain() const override {
    return steps_.FormAt(symbols_.size()).kind == StepKind::kBits;
  }
  Slice Take(uint64_t target) override;

  [[nodiscard]] const std::vector<WideSymbol>& symbols() const { return symbols_; }

 private:
  [[nodiscard]] bool Has(Fault fault) const { return specimen_.fault == fault; }
  [[nodiscard]] Table StartsOf(uint32_t entry) const;
  [[nodiscard]] Table CountsOf(const std::vector<double>& probabilities) const;
  [[nodiscard]] uint32_t Entry() const;
  [[nodiscard]] const Table& Starts() const { return starts_[Entry()]; }
  [[nodiscard]] size_t Mirror(size_t entry) const;
  Slice Step(size_t entry);
  void Adapt(Table& starts, size_t entry) const;

  const Specimen& specimen_;
  const Steps& steps_;
  bool decoding_;
  uint64_t end_ = 0;
  std::vector<Table> starts_;
  std::vector<WideSymbol> symbols_;
  WideSymbol plain_ = 0;  // Plain bits go one at a time.
  uint32_t plain_count_ = 0;
};

}  // namespace acref::zoo

#endif  // ACREF_PROOFS_TESTS_CONFORMANCE_ZOO_MODEL_H_
