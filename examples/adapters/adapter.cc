// An acref adapter around a low/high coder with pending bits. It needs nlohmann/json, and nothing
// of acref's:
//
//   c++ -std=c++17 -O2 adapter.cc -o adapter && acref check -- ./adapter
//
// To check your own coder, replace Encode and Decode, and make Hello tell the truth about it.
#include <algorithm>
#include <cstdint>
#include <iostream>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

namespace {

using Json = nlohmann::json;
using Bytes = std::vector<uint8_t>;
using Starts = std::vector<uint64_t>;  // A cumulative table: 0 first, the total last.
using Steps = std::vector<const Starts*>;

constexpr uint64_t kQuarter = uint64_t{1} << 30;
constexpr uint64_t kHalf = 2 * kQuarter;

Json Hello() {
  return {{"name", "example-c++"},
          {"max_total", kQuarter},
          {"max_alphabet", 65536},
          {"power_of_two_totals", false},
          {"zero_frequencies", true},
          {"past_end", "any"},
          // Remove this line unless your bytes are exactly those of that engine.
          {"engine", "wnc:bits=32"}};
}

struct Interval {
  void Narrow(const Starts& starts, size_t symbol) {
    const uint64_t width = high - low + 1;
    high = low + width * starts[symbol + 1] / starts.back() - 1;
    low += width * starts[symbol] / starts.back();
  }

  // If the interval fits in the lower, the middle or the upper half, magnifies that half and
  // returns where it began.
  std::optional<uint64_t> Zoom() {
    for (const uint64_t origin : {uint64_t{0}, kHalf, kQuarter}) {
      if (low < origin || high >= origin + kHalf) continue;
      low = 2 * (low - origin);
      high = 2 * (high - origin) + 1;
      return origin;
    }
    return std::nullopt;
  }

  uint64_t low = 0;
  uint64_t high = 2 * kHalf - 1;
};

Bytes Encode(const Steps& steps, const std::vector<size_t>& symbols) {
  Bytes out;
  uint64_t written = 0;
  uint64_t pending = 0;
  const auto put = [&](bool bit) {
    if (written % 8 == 0) out.push_back(0);
    out.back() |= (bit ? 0x80 : 0) >> written++ % 8;
  };
  const auto decide = [&](bool bit) {
    for (put(bit); pending > 0; --pending) put(!bit);
  };

  Interval interval;
  for (size_t i = 0; i < symbols.size(); ++i) {
    interval.Narrow(*steps[i], symbols[i]);
    while (const std::optional<uint64_t> origin = interval.Zoom()) {
      if (*origin == kQuarter) {
        ++pending;
      } else {
        decide(*origin == kHalf);
      }
    }
  }
  // Two bits name a quarter that lies wholly inside the interval, so that anything may follow.
  ++pending;
  decide(interval.low >= kQuarter);
  return out;
}

std::vector<size_t> Decode(const Steps& steps, const Bytes& bytes) {
  uint64_t read = 0;
  uint64_t code = 0;
  const auto shift_in = [&] {
    code = 2 * code + (read / 8 < bytes.size() ? bytes[read / 8] >> (7 - read % 8) & 1 : 0);
    ++read;
  };
  while (read < 32) shift_in();

  std::vector<size_t> symbols;
  Interval interval;
  for (const Starts* starts : steps) {
    const uint64_t width = interval.high - interval.low + 1;
    const uint64_t target = ((code - interval.low + 1) * starts->back() - 1) / width;
    symbols.push_back(std::upper_bound(starts->begin(), starts->end(), target) - starts->begin() -
                      1);
    interval.Narrow(*starts, symbols.back());
    while (const std::optional<uint64_t> origin = interval.Zoom()) {
      code -= *origin;
      shift_in();
    }
  }
  return symbols;
}

Json Answer(const Json& request) {
  const std::string op = request.at("op");
  if (op == "hello") return Hello();
  std::vector<Starts> tables;
  for (const Json& table : request.at("tables")) {
    Starts& starts = tables.emplace_back(1, 0);
    for (const uint64_t frequency : table) starts.push_back(starts.back() + frequency);
  }
  const size_t count =
      op == "encode" ? request.at("symbols").size() : request.at("count").get<size_t>();
  Steps steps;
  for (const size_t index : request.value("indexes", std::vector<size_t>(count)))
    steps.push_back(&tables.at(index));

  std::string hex = request.value("bytes", "");
  if (op == "encode") {
    const std::string digits = "0123456789abcdef";
    for (const uint8_t byte : Encode(steps, request.at("symbols")))
      hex += {digits[byte / 16], digits[byte % 16]};
    return {{"bytes", hex}};
  }
  Bytes bytes;
  for (size_t i = 0; i < hex.size(); i += 2)
    bytes.push_back(std::stoi(hex.substr(i, 2), nullptr, 16));
  return {{"symbols", Decode(steps, bytes)}};
}

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    try {
      std::cout << Answer(Json::parse(line)).dump();
    } catch (const std::exception& error) {
      std::cout << Json{{"error", error.what()}};
    }
    std::cout << '\n' << std::flush;
  }
}
