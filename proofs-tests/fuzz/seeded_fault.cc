// A fault for the fuzzer to find: in the shipped coders, a carry gives up after 100 bytes.
//
// fast::CarryWriter::Propagate (fast/engines/bits.h) is never inlined, and the linker prefers this
// definition to its weak one. So the fault costs no second build of the sanitised code.
#include <cstdint>

void ShortCarry(uint8_t* after) asm("_ZN5acref4fast11CarryWriter9PropagateEPh");

void ShortCarry(uint8_t* after) {
  for (int left = 100; left > 0 && ++*--after == 0; --left) {
  }
}
