// Faults for the fuzzer to find, in the shipped coders' carry. It gives up after 100 bytes, unless
// the variable ACREF_FAULT names another fault.
//
// fast::CarryWriter::Propagate (fast/engines/bits.h) is never inlined, and the linker prefers this
// definition to its weak one. So the faults cost no second build of the sanitised code.
#include <climits>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <stdexcept>
#include <string_view>

namespace {

// Volatile, so that the compiler neither sees a fault nor removes it.
char* volatile block = nullptr;
volatile int largest = INT_MAX;
volatile size_t size = 8;

char* Allocated() {
  block = new char[size];
  return block;
}

// NOLINTBEGIN: each line is wrong on purpose.
[[gnu::noinline]] void Commit(std::string_view fault) {
  if (fault == "abort") std::abort();
  if (fault == "other-abort") std::raise(SIGABRT);
  if (fault == "wild-pointer") *block = 1;
  if (fault == "overflow") Allocated()[size] = 1;
  if (fault == "other-overflow") Allocated()[size + 1] = 2;
  if (fault == "copy") std::memset(Allocated(), 0, size + 1);
  if (fault == "other-copy") std::memset(Allocated(), 1, size + 2);
  if (fault == "signed-overflow") largest = largest + 1;
  if (fault == "leak") block = new char[size];
  if (fault == "other-leak") block = new char[size + 1];
  if (fault == "memory") block = new char[size << 28];
  if (fault == "exception") throw std::out_of_range("planted");
  if (fault == "bare-exception") throw 1;
  while (fault == "hang") block = nullptr;
  block = nullptr;
}
// NOLINTEND

}  // namespace

void FaultyCarry(uint8_t* after) asm("_ZN5acref4fast11CarryWriter9PropagateEPh");

void FaultyCarry(uint8_t* after) {
  const char* const fault = std::getenv("ACREF_FAULT");
  if (fault != nullptr) Commit(fault);
  for (int left = fault == nullptr ? 100 : INT_MAX; left > 0 && ++*--after == 0; --left) {
  }
}
