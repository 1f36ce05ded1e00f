// Internal. Folds a long sequence as a balanced tree.
#ifndef ACREF_REFERENCE_BALANCED_H_
#define ACREF_REFERENCE_BALANCED_H_

#include <cstdint>
#include <utility>
#include <vector>

namespace acref::reference {

// Gives the same result as folding from the left with the associative `Then(earlier, later)`, of
// which T{} is the identity. Operands of like size meet, so big numbers cost n log^2 n, not n^2.
template <class T>
class BalancedFold {
 public:
  void Append(T item) {
    // The stack is a binary counter: one subtree for each 1 bit of count_.
    for (uint64_t count = count_++; count % 2 == 1; count /= 2) {
      item = Then(stack_.back(), item);
      stack_.pop_back();
    }
    stack_.push_back(std::move(item));
  }

  [[nodiscard]] T Result() const {
    if (stack_.empty()) return T{};
    T result = stack_.back();
    for (size_t i = stack_.size() - 1; i-- > 0;) result = Then(stack_[i], result);
    return result;
  }

  [[nodiscard]] bool empty() const { return count_ == 0; }

 private:
  std::vector<T> stack_;
  uint64_t count_ = 0;
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_BALANCED_H_
