// Internal. Stops a coder from being used after an error or after its end.
#ifndef ACREF_FAST_USABLE_H_
#define ACREF_FAST_USABLE_H_

#include <type_traits>

#include "spec/fail.h"

namespace acref::fast {

class Usable {
 public:
  // Runs `call`, which leaves the coder unusable if it throws.
  template <class Call>
  auto Run(Call call) {
    Close();
    if constexpr (std::is_void_v<decltype(call())>) {
      call();
      usable_ = true;
    } else {
      auto result = call();
      usable_ = true;
      return result;
    }
  }

  void Close() {
    if (!usable_) Fail("the coder has finished or failed; make a new one");
    usable_ = false;
  }

 private:
  bool usable_ = true;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_USABLE_H_
