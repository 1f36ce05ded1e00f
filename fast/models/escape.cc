// Zhu's ZFEAC (spec/models/escape.md). Pick it over `adaptive` when few symbols of a large
// alphabet occur, and `dual-set` when those few change along the message.
#include "fast/models/context_map.h"
#include "fast/models/escaping.h"
#include "fast/models/models.h"

namespace acref::fast {
namespace {

class Escape {
 public:
  static constexpr bool kTuned = false;
  static constexpr bool kEscapes = true;

  explicit Escape(const Plan& plan)
      : entries_(Entries(plan)),
        plain_total_(uint64_t{1} << NameBits(entries_)),
        esc_(plan.model.Number("esc")),
        limit_(plan.model.Number("limit")),
        counts_(Table(entries_, 0), [](uint32_t count) { return count - count / 2; }) {}

  ACREF_INLINE void SetContext(Context context) { root_ = &roots_[context]; }

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    if (!EncodeOrEscape(engine, {counts_, *root_}, esc_, symbol))
      engine.Encode({symbol, 1, plain_total_});
    Count(symbol);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    std::optional<uint32_t> symbol = DecodeOrEscape(engine, {counts_, *root_}, esc_);
    if (!symbol) {
      symbol = engine.Target(plain_total_);
      engine.Consume({*symbol, 1, plain_total_});
      CheckNew(*symbol);
    }
    Count(*symbol);
    return *symbol;
  }

 private:
  [[gnu::noinline]] void CheckNew(uint32_t symbol) const {
    if (symbol < entries_ && counts_.SliceOf(*root_, symbol).frequency == 0) return;
    Fail<InvalidStream>(
        "the stream is invalid: an escape is followed by {}, which is not a new symbol", symbol);
  }

  [[gnu::noinline]] void Count(uint32_t symbol) {
    counts_.Add(*root_, symbol, 1);
    if (counts_.Total(*root_) + esc_ == limit_) counts_.Rescale(*root_);
  }

  uint32_t entries_;
  uint64_t plain_total_;
  uint64_t esc_;
  uint64_t limit_;
  CountForest counts_;
  ContextMap<CountForest::Root> roots_;
  CountForest::Root* root_ = nullptr;
};

}  // namespace

ModelCoders EscapeCoders() { return CodersOf<Escape>(); }

}  // namespace acref::fast
