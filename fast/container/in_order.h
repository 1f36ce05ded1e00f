// Internal. Works on blocks in parallel, while reading and writing them in order.
#ifndef ACREF_FAST_CONTAINER_IN_ORDER_H_
#define ACREF_FAST_CONTAINER_IN_ORDER_H_

#include <functional>

namespace acref::fast {

// Each function is given the number of its worker, 0..threads - 1, which holds one block at a
// time. `read` returns false for the last block. The error of the earliest block is rethrown.
void RunInOrder(int threads, const std::function<bool(int)>& read,
                const std::function<void(int)>& work, const std::function<void(int)>& write);

}  // namespace acref::fast

#endif  // ACREF_FAST_CONTAINER_IN_ORDER_H_
