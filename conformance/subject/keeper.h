// Internal. A small process between acref and a foreign program. It inherits every orphan of the
// program, so it can end them all: those that left the process group too, and even if acref itself
// is killed.
#ifndef ACREF_CONFORMANCE_SUBJECT_KEEPER_H_
#define ACREF_CONFORMANCE_SUBJECT_KEEPER_H_

#include <array>
#include <cstdint>

namespace acref::conformance {

struct Charge {
  char* const* arguments = nullptr;    // Ends with a null pointer.
  char* const* environment = nullptr;  // Likewise.
  std::array<int, 3> standard = {};    // The program's standard input, output and error.
  int leash = -1;                      // Once this pipe's other end closes, everything is ended.
  int news = -1;                       // Gets a Started, then the program's wait status as an int.
  uint64_t max_file_bytes = 0;         // 0: no limit.
};

struct Started {
  int group = 0;
  int error = 0;  // The errno of a program that could not start.
};

// Returns the keeper's process id, or -1 with errno set. It exits once no descendant is left.
int StartKeeper(const Charge& charge);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_KEEPER_H_
