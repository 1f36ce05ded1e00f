// Internal. Takes the array out of NumPy's .npz, which is a ZIP archive of .npy files.
#ifndef ACREF_IO_NUMBERS_NPZ_H_
#define ACREF_IO_NUMBERS_NPZ_H_

#include <cstdint>
#include <span>

#include "spec/slice.h"

namespace acref::io {

// Whether it is an archive that opens with a .npy file.
bool IsNpz(std::span<const uint8_t> file);

// That .npy file. Throws if the archive holds anything more, or if the file has over `most` bytes.
Bytes UnpackNpz(std::span<const uint8_t> file, uint64_t most);

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_NPZ_H_
