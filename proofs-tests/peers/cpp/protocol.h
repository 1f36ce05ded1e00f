// Internal. Fits the C++ adapters, which take frequencies only, to the loop of examples/adapters.
#ifndef ACREF_PROOFS_TESTS_PEERS_CPP_PROTOCOL_H_
#define ACREF_PROOFS_TESTS_PEERS_CPP_PROTOCOL_H_

#include <algorithm>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

#include "example_loop.hpp"

namespace peers {

using Bytes = std::vector<uint8_t>;
using Numbers = std::vector<uint32_t>;

struct Steps {
  std::vector<Numbers> sums;  // For each table, of its first 0, 1, ... n frequencies.
  Numbers indexes;
};

// The symbol whose slice holds the target.
inline uint32_t Search(const Numbers& sums, uint32_t target) {
  return std::upper_bound(sums.begin() + 1, sums.end() - 1, target) - (sums.begin() + 1);
}

using Encode = Bytes (*)(const Steps&, const Numbers&);
using Decode = Numbers (*)(const Steps&, const Bytes&);

inline Steps StepsOf(const protocol::Message& message) {
  Steps steps;
  for (const protocol::Step& entry : message.entries)
    steps.sums.emplace_back(entry.starts.begin(), entry.starts.end());
  for (const protocol::Step* step : message.steps) steps.indexes.push_back(step->entry);
  return steps;
}

inline void Serve(nlohmann::json hello, Encode encode, Decode decode, int argc, char** argv) {
  if (std::string_view(argv[argc - 1]) == "--no-claim") hello.erase("engine");
  static const Encode kEncode = encode;
  static const Decode kDecode = decode;
  protocol::Serve(
      hello.dump(),
      [](const protocol::Message& one, const Numbers& in) { return kEncode(StepsOf(one), in); },
      [](const protocol::Message& one, const Bytes& in) { return kDecode(StepsOf(one), in); });
}

}  // namespace peers

#endif  // ACREF_PROOFS_TESTS_PEERS_CPP_PROTOCOL_H_
