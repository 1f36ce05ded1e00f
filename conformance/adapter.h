// A coder in another program, reached through the adapter protocol (spec/adapter.md).
#ifndef ACREF_CONFORMANCE_ADAPTER_H_
#define ACREF_CONFORMANCE_ADAPTER_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "conformance/coder.h"

namespace acref::conformance {

// Past these, a foreign program is stopped with all its children.
struct Limits {
  // For one request. Without it: 5 s, and more for a long request.
  std::optional<double> timeout_seconds = std::nullopt;
  uint64_t memory_mib = 2048;  // Resident, all processes together.
};

// Starts the program and greets it; its hello() is resolved. Throws Error, with help, if it cannot
// start or fails `hello`. After a Breakdown, the next request starts it again.
std::unique_ptr<Coder> StartAdapter(const std::vector<std::string>& command,
                                    const Limits& limits = {});

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_ADAPTER_H_
