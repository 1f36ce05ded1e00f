// Internal. A small process between acref and a foreign program. It inherits every orphan of the
// program, so it can end them all: those that left the process group too, and even if acref itself
// is killed.
#ifndef ACREF_CONFORMANCE_SUBJECT_KEEPER_H_
#define ACREF_CONFORMANCE_SUBJECT_KEEPER_H_

#include <array>
#include <cstdint>
#include <string_view>

namespace acref::conformance {

// In place of a command, this stands for the functions of a Python caller. Only a fork of that
// caller can run them, so the caller supplies each keeper (python/acref/_host.py).
inline constexpr std::string_view kPythonFunctions = "<python>";

struct Charge {
  char* const* arguments = nullptr;    // Ends with a null pointer.
  char* const* environment = nullptr;  // Likewise.
  std::array<int, 3> standard = {};    // The program's standard input, output and error.
  const char* input_file = nullptr;    // If set, these are opened in place of the first two.
  const char* output_file = nullptr;
  // Once this pipe's other end closes, everything is ended. With `repeats`, a uint64_t on it after
  // the program has ended starts it again, with that as max_file_bytes.
  int leash = -1;
  int news = -1;  // For each run it gets a Started, then the program's wait status as an int.
  uint64_t max_file_bytes = 0;  // 0: no limit.
  bool repeats = false;
};

struct Started {
  int group = 0;
  int error = 0;  // The errno of a program that could not start.
};

// Returns the keeper's process id, or -1 with errno set. It exits once no descendant is left.
int StartKeeper(const Charge& charge);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_KEEPER_H_
