// Internal. What to undo if a signal ends the program.
#ifndef ACREF_IO_INTERRUPT_H_
#define ACREF_IO_INTERRUPT_H_

#include <cstdint>
#include <string>

namespace acref::io {

// From here on, SIGINT, SIGTERM and their like run the pending undo steps, then end the program as
// they would have. A closed pipe or a file size limit becomes a failed write. For main only.
void HandleInterrupts();

// An undo step, pending for as long as this object lives. Destroying it undoes nothing.
class OnInterrupt {
 public:
  static OnInterrupt KillGroup(int process_group);
  static OnInterrupt RemoveFile(const std::string& path);
  static OnInterrupt RemoveFolder(const std::string& path);  // With the files directly in it.

  OnInterrupt(OnInterrupt&& other) noexcept;
  OnInterrupt& operator=(OnInterrupt&& other) noexcept;
  ~OnInterrupt();

 private:
  explicit OnInterrupt(int slot) : slot_(slot) {}

  int slot_;  // Negative after a move.
};

// While one lives, those signals wait, whichever thread they reach.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

}  // namespace acref::io

#endif  // ACREF_IO_INTERRUPT_H_
