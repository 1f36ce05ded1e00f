// Internal. Decoded symbols, which must be used up exactly.
#ifndef ACREF_CODECS_CORE_SYMBOL_QUEUE_H_
#define ACREF_CODECS_CORE_SYMBOL_QUEUE_H_

#include <cstddef>
#include <utility>
#include <vector>

#include "spec/fail.h"
#include "spec/slice.h"

namespace acref::codecs {

class SymbolQueue {
 public:
  explicit SymbolQueue(std::vector<Symbol> symbols) : symbols_(std::move(symbols)) {}

  int Take() {
    if (next_ == symbols_.size()) Fail<InvalidStream>("a stream has too few symbols");
    return symbols_[next_++];
  }

  void ExpectEnd() const {
    if (next_ != symbols_.size()) Fail<InvalidStream>("a stream has too many symbols");
  }

 private:
  std::vector<Symbol> symbols_;
  size_t next_ = 0;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CORE_SYMBOL_QUEUE_H_
