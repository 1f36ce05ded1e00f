// Internal. Debian's coders of the standards, each in the tightest loop that its library allows.
// They are for this benchmark alone: x264 is under the GPL.
#ifndef ACREF_PROOFS_TESTS_BENCHMARKS_STANDARDS_PEERS_H_
#define ACREF_PROOFS_TESTS_BENCHMARKS_STANDARDS_PEERS_H_

#include <span>
#include <string>
#include <vector>

#include "proofs-tests/benchmarks/standards/messages.h"

namespace acref::benchmarks {

using Stream = std::span<const uint8_t>;

struct Peer {
  std::string name;
  std::string engine;
  Shape shape;
  // Returns the part of `room` that it wrote. Either function may be null.
  Stream (*encode)(const Message& message, Bytes& room);
  // The stream is followed by the marker ff 02, and then by zeros.
  void (*decode)(const Message& message, Stream stream, uint32_t* out);
};

std::vector<Peer> Peers();

}  // namespace acref::benchmarks

#endif  // ACREF_PROOFS_TESTS_BENCHMARKS_STANDARDS_PEERS_H_
