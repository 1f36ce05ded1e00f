#include "io/huge_pages.h"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

namespace acref::io {

void UseHugePages() {
  constexpr size_t kPage = 2 << 20;
  constexpr size_t kPages = 8;
  // Large buffers come from the heap and stay in it. These are the limits that glibc works up to.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);  // NOLINT(concurrency-mt-unsafe)
  mallopt(M_TRIM_THRESHOLD, 64 << 20);  // NOLINT(concurrency-mt-unsafe)
  char* const room = static_cast<char*>(std::malloc((kPages + 1) * kPage));
  if (room == nullptr) return;
  const size_t unaligned = kPage - reinterpret_cast<uintptr_t>(room) % kPage;
  madvise(room + unaligned, kPages * kPage, MADV_HUGEPAGE);
  // The part before the first huge page stays taken, so that later allocations lie beyond it.
  [[maybe_unused]] static void* volatile taken = std::realloc(room, unaligned);
}

}  // namespace acref::io
