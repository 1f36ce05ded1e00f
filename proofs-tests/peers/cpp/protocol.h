// Internal. The loop of spec/adapter.md, for the C++ adapters, which take frequencies only.
#ifndef ACREF_PROOFS_TESTS_PEERS_CPP_PROTOCOL_H_
#define ACREF_PROOFS_TESTS_PEERS_CPP_PROTOCOL_H_

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <iostream>
#include <nlohmann/json.hpp>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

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

inline nlohmann::json Answer(const nlohmann::json& request, Encode encode, Decode decode) {
  const Numbers symbols = request.value("symbols", Numbers());
  Steps steps = {.sums = request["tables"], .indexes = request.value("indexes", Numbers())};
  steps.indexes.resize(request.value("count", symbols.size()));
  for (Numbers& sums : steps.sums) {
    sums.insert(sums.begin(), 0);
    std::partial_sum(sums.begin(), sums.end(), sums.begin());
  }
  std::string hex = request.value("bytes", "");
  if (request["op"] == "encode") {
    constexpr std::string_view kDigits = "0123456789abcdef";
    for (const uint8_t byte : encode(steps, symbols))
      hex += {kDigits[byte / 16], kDigits[byte % 16]};
    return {{"bytes", hex}};
  }
  Bytes bytes(hex.size() / 2);  // No spare room, so that ASan sees a read past the end.
  for (size_t i = 0; i < bytes.size(); ++i)
    std::from_chars(&hex[2 * i], &hex[2 * i + 2], bytes[i], 16);
  return {{"symbols", decode(steps, bytes)}};
}

inline void Serve(nlohmann::json hello, Encode encode, Decode decode, int argc, char** argv) {
  if (std::string_view(argv[argc - 1]) == "--no-claim") hello.erase("engine");
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    const auto request = nlohmann::json::parse(line);
    try {
      std::cout << (request["op"] == "hello" ? hello : Answer(request, encode, decode));
    } catch (const std::exception& error) {
      std::cout << nlohmann::json{{"error", error.what()}};
    }
    std::cout << '\n' << std::flush;
  }
}

}  // namespace peers

#endif  // ACREF_PROOFS_TESTS_PEERS_CPP_PROTOCOL_H_
