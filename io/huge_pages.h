// Internal. Spares a short run most of its page faults.
#ifndef ACREF_IO_HUGE_PAGES_H_
#define ACREF_IO_HUGE_PAGES_H_

namespace acref::io {

// Asks for huge pages under the next 16 MiB of the heap. Touching a block's buffers 4 KiB at a time
// can take longer than coding the block. Call it once, first in main; if refused, nothing changes.
void UseHugePages();

}  // namespace acref::io

#endif  // ACREF_IO_HUGE_PAGES_H_
