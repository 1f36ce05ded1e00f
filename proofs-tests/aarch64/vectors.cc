// Holds the fast coders to the vector files that it is given. Unlike `acref vectors` it links no
// reference, and so no GMP, and a cross compiler can build it. tools/check_aarch64 does.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "io/file.h"
#include "selfcheck/fast_implementation.h"
#include "spec/error.h"

namespace acref {
namespace {

using conformance::Implementation;
using conformance::Vector;
using Result = Vector::Result;

bool Writes(const Implementation& fast, const Vector& vector) {
  if (vector.wide()) return fast.encode_steps(vector) == vector.bytes;
  const Bitstream code = fast.encode(vector);
  return code.bytes == vector.bytes && code.bits == vector.bits.value_or(code.bits);
}

bool Reads(const Implementation& fast, const Vector& vector) {
  if (!vector.wide()) return fast.decode(vector, vector.count) == vector.symbols;
  const auto reads = [&](const Bytes& bytes) {
    return fast.decode_steps(vector, bytes) == vector.wide_symbols;
  };
  return reads(vector.bytes) && std::ranges::all_of(vector.endings, reads, &Vector::Ending::bytes);
}

bool Passes(const Implementation& fast, const Vector& vector) {
  try {
    const bool writes = vector.result == Result::kValid || !vector.HasBytes();
    if (writes && !Writes(fast, vector)) return false;
    return vector.HasBytes() && Reads(fast, vector) && vector.HasSymbols();
  } catch (const InvalidStream&) {
    return !vector.HasSymbols() || !vector.HasBytes();
  } catch (const Error&) {
    return !vector.HasBytes();
  }
}

int Verify(std::span<char*> paths) {
  const Implementation fast = selfcheck::FastImplementation();
  int passed = 0;
  int failed = 0;
  for (const char* path : paths) {
    const Bytes text = io::ReadFile(path, uint64_t{1} << 27);
    for (const Vector& vector : conformance::ReadVectors({path, {text.begin(), text.end()}})) {
      if (!fast.takes(vector)) continue;
      const bool passes = Passes(fast, vector);
      if (!passes) fmt::print("FAILED {}\n", vector.id);
      ++(passes ? passed : failed);
    }
  }
  fmt::print("{} passed, {} failed\n", passed, failed);
  return passed > 0 && failed == 0 ? 0 : 1;
}

}  // namespace
}  // namespace acref

// NOLINTNEXTLINE(bugprone-exception-escape): a file that cannot be read should end the run.
int main(int argc, char** argv) { return acref::Verify({argv + 1, argv + argc}); }
