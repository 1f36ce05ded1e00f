#include "fast/container/in_order.h"

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace acref::fast {
namespace {

template <class Call>
std::exception_ptr ErrorOf(Call call) {
  try {
    call();
    return nullptr;
  } catch (...) {
    return std::current_exception();
  }
}

}  // namespace

void RunInOrder(int threads, const std::function<bool(int)>& read,
                const std::function<void(int)>& work, const std::function<void(int)>& write) {
  std::mutex reading;
  std::mutex writing;
  std::condition_variable turn;
  std::atomic<bool> stopped = false;
  uint64_t blocks_read = 0;
  uint64_t blocks_written = 0;
  std::exception_ptr first_error;

  const auto run = [&](int worker) {
    while (true) {
      std::unique_lock read_lock(reading);
      if (stopped) return;
      const uint64_t block = blocks_read++;
      bool more = false;
      std::exception_ptr error = ErrorOf([&] { more = read(worker); });
      if (!more) stopped = true;
      read_lock.unlock();

      if (!error) error = ErrorOf([&] { work(worker); });

      std::unique_lock write_lock(writing);
      turn.wait(write_lock, [&] { return blocks_written == block; });
      if (!first_error) first_error = error ? error : ErrorOf([&] { write(worker); });
      if (first_error) stopped = true;
      ++blocks_written;
      turn.notify_all();
    }
  };
  {
    std::vector<std::jthread> helpers;
    for (int worker = 1; worker < threads; ++worker) helpers.emplace_back(run, worker);
    run(0);
  }
  if (first_error) std::rethrow_exception(first_error);
}

}  // namespace acref::fast
