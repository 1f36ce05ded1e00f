// Internal. The machine's processes, from /proc. It allocates nothing, so a forked child may use
// it.
#ifndef ACREF_CONFORMANCE_SUBJECT_PROCESS_TABLE_H_
#define ACREF_CONFORMANCE_SUBJECT_PROCESS_TABLE_H_

#include <dirent.h>
#include <sys/types.h>

#include <array>
#include <cstdint>

namespace acref::conformance {

struct ProcessEntry {
  int id = 0;
  int parent = 0;
  bool runnable = false;  // It has work to do, and waits for a processor or a disk at most.
  uint64_t ticks = 0;     // Of processor time.
  uint64_t resident_pages = 0;
};

class ProcessTable {
 public:
  ProcessTable();
  ProcessTable(const ProcessTable&) = delete;
  ProcessTable& operator=(const ProcessTable&) = delete;
  ~ProcessTable();

  // False after the last.
  bool Next(ProcessEntry& entry);

 private:
  bool Read(const char* name, ProcessEntry& entry) const;

  int folder_;
  alignas(dirent64) std::array<char, 8192> names_ = {};
  ssize_t size_ = 0;
  ssize_t at_ = 0;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_PROCESS_TABLE_H_
