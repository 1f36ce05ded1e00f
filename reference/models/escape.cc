// Zhu's ZFEAC (spec/models/escape.md).
#include <numeric>

#include "reference/models/models.h"
#include "spec/fail.h"
#include "spec/models/models.h"

namespace acref::reference {
namespace {

class Escape final : public Model {
 public:
  explicit Escape(const Plan& plan)
      : esc_(Entries(plan)),
        counts_(esc_ + 1, 0),
        plain_(size_t{1} << NameBits(esc_), 1),
        limit_(plan.model.Number("limit")) {
    counts_[esc_] = plan.model.Number("esc");
  }

  const Table& Frequencies() override { return escaped_ ? plain_ : counts_; }

  // ESC-2.
  [[nodiscard]] uint32_t EntryFor(uint32_t symbol) const override {
    return escaped_ || counts_[symbol] > 0 ? symbol : esc_;
  }

  std::optional<uint32_t> Take(uint32_t entry) override {
    if (!escaped_ && entry == esc_) {
      escaped_ = true;
      return std::nullopt;
    }
    if (escaped_ && (entry >= esc_ || counts_[entry] > 0)) {  // ESC-4.
      Fail<InvalidStream>(
          "the stream is invalid: an escape is followed by {}, which is not a new symbol", entry);
    }
    escaped_ = false;
    ++counts_[entry];  // ESC-3.
    if (std::accumulate(counts_.begin(), counts_.end(), uint64_t{0}) == limit_) {
      for (uint32_t symbol = 0; symbol < esc_; ++symbol)
        counts_[symbol] = HalfRoundedUp(counts_[symbol]);
    }
    return entry;
  }

 private:
  uint32_t esc_;  // The entry of ESC, after all symbols.
  Table counts_;  // 0 for a symbol not seen yet.
  Table plain_;   // Every value of ceil(log2 N) bits, equally likely.
  uint64_t limit_;
  bool escaped_ = false;
};

}  // namespace

std::unique_ptr<Model> MakeEscape(const Plan& plan) { return std::make_unique<Escape>(plan); }

}  // namespace acref::reference
