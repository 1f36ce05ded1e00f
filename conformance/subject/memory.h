// Internal. How much memory a family of processes holds.
#ifndef ACREF_CONFORMANCE_SUBJECT_MEMORY_H_
#define ACREF_CONFORMANCE_SUBJECT_MEMORY_H_

#include <cstdint>
#include <span>

#include "conformance/subject/process_table.h"

namespace acref::conformance {

// Resident memory. It is quick to get, but counts a page once for each process that shares it.
uint64_t ResidentBytes(std::span<const ProcessEntry> family);

// Resident memory, with each shared page divided among the processes that share it.
uint64_t ProportionalBytes(std::span<const ProcessEntry> family);

// What a family has added to the memory that it inherited. Its first process, `worker`, is a fork
// of `origin`, which has stood still since. The others count for the pages that are theirs alone.
uint64_t AddedBytes(std::span<const ProcessEntry> family, int worker, const ProcessEntry& origin);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_MEMORY_H_
