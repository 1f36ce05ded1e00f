// Internal. A model's state for each context, made when the context is first met.
#ifndef ACREF_FAST_MODELS_CONTEXT_MAP_H_
#define ACREF_FAST_MODELS_CONTEXT_MAP_H_

#include <cstddef>
#include <unordered_map>
#include <vector>

#include "fast/processor.h"
#include "spec/slice.h"

namespace acref::fast {

template <class State>
class ContextMap {
 public:
  // Valid until the next call.
  ACREF_INLINE State& operator[](Context context) {
    return context < small_.size() ? small_[context] : Other(context);
  }

 private:
  static constexpr Context kSmallContexts = 1 << 16;

  [[gnu::noinline]] State& Other(Context context) {
    if (context >= kSmallContexts) return large_[context];
    small_.resize(context + 1);
    return small_[context];
  }

  std::vector<State> small_;
  std::unordered_map<Context, State> large_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_CONTEXT_MAP_H_
