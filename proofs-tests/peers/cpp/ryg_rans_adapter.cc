// The byte and 64-bit coders of ryg_rans, by way of their precomputed reciprocals. Their decoders
// are not told where the stream ends, so watching for that is the adapter's job.
#include <bit>
#include <cassert>

#include "protocol.h"
#include "rans64.h"
#include "rans_byte.h"

namespace peers {
namespace {

struct ByteRans {
  using State = RansState;
  using Digit = uint8_t;
  using EncSymbol = RansEncSymbol;
  using DecSymbol = RansDecSymbol;
  static constexpr auto kStartEncoder = RansEncInit;
  static constexpr auto kMakeEncSymbol = RansEncSymbolInit;
  static constexpr auto kPut = [](State* state, Digit** next, const EncSymbol* symbol, uint32_t) {
    RansEncPutSymbol(state, next, symbol);
  };
  static constexpr auto kFlush = RansEncFlush;
  static constexpr auto kStartDecoder = RansDecInit;
  static constexpr auto kMakeDecSymbol = RansDecSymbolInit;
  static constexpr auto kGet = RansDecGet;
  static constexpr auto kAdvance = RansDecAdvanceSymbol;
  static constexpr State kLeast = RANS_BYTE_L;
  static constexpr uint32_t kMaxTotal = 1U << 16;
};

struct WordRans {
  using State = Rans64State;
  using Digit = uint32_t;
  using EncSymbol = Rans64EncSymbol;
  using DecSymbol = Rans64DecSymbol;
  static constexpr auto kStartEncoder = Rans64EncInit;
  static constexpr auto kMakeEncSymbol = Rans64EncSymbolInit;
  static constexpr auto kPut = Rans64EncPutSymbol;
  static constexpr auto kFlush = Rans64EncFlush;
  static constexpr auto kStartDecoder = Rans64DecInit;
  static constexpr auto kMakeDecSymbol = Rans64DecSymbolInit;
  static constexpr auto kGet = Rans64DecGet;
  static constexpr auto kAdvance = Rans64DecAdvanceSymbol;
  static constexpr State kLeast = RANS64_L;
  static constexpr uint32_t kMaxTotal = 1U << 31;
};

template <class Rans>
Bytes EncodeWith(const Steps& steps, const Numbers& symbols) {
  std::vector<typename Rans::Digit> room(2 * symbols.size() + 4);
  auto* const end = room.data() + room.size();
  auto* next = end;
  typename Rans::State state;
  Rans::kStartEncoder(&state);
  for (size_t step = symbols.size(); step-- > 0;) {
    const Numbers& sums = steps.sums[steps.indexes[step]];
    const uint32_t start = sums[symbols[step]];
    const int bits = std::countr_zero(sums.back());
    typename Rans::EncSymbol symbol;
    Rans::kMakeEncSymbol(&symbol, start, sums[symbols[step] + 1] - start, bits);
    Rans::kPut(&state, &next, &symbol, bits);
  }
  Rans::kFlush(&state, &next);
  return {reinterpret_cast<uint8_t*>(next), reinterpret_cast<uint8_t*>(end)};
}

template <class Rans>
Numbers DecodeWith(const Steps& steps, const Bytes& bytes) {
  const size_t digits = bytes.size() / sizeof(typename Rans::Digit);
  std::vector<typename Rans::Digit> room(digits + 4);  // No call reads more than four.
  std::ranges::copy(bytes, reinterpret_cast<uint8_t*>(room.data()));
  auto* next = room.data();
  typename Rans::State state;
  Rans::kStartDecoder(&state, &next);
  if (state < Rans::kLeast) throw std::runtime_error("no encoder ends in this state");
  Numbers symbols;
  for (const uint32_t index : steps.indexes) {
    if (next > &room[digits]) break;
    const Numbers& sums = steps.sums[index];
    const int bits = std::countr_zero(sums.back());
    const uint32_t found = symbols.emplace_back(Search(sums, Rans::kGet(&state, bits)));
    typename Rans::DecSymbol symbol;
    Rans::kMakeDecSymbol(&symbol, sums[found], sums[found + 1] - sums[found]);
    Rans::kAdvance(&state, &next, &symbol, bits);
  }
  if (next > &room[digits]) throw std::runtime_error("the stream ends too soon");
  return symbols;
}

template <class Rans>
void ServeWith(int argc, char** argv) {
  const std::string bits = std::to_string(8 * sizeof(typename Rans::State));
  Serve({{"name", "ryg_rans, " + bits + " bits"},
         {"engine", "rans:bits=" + bits},
         {"max_total", Rans::kMaxTotal},
         {"power_of_two_totals", true},
         {"max_alphabet", 65536},
         {"zero_frequencies", true},
         {"past_end", "any"}},
        EncodeWith<Rans>, DecodeWith<Rans>, argc, argv);
}

}  // namespace
}  // namespace peers

int main(int argc, char** argv) {
  const bool words = argc > 1 && std::string_view(argv[1]) == "64";
  (words ? peers::ServeWith<peers::WordRans> : peers::ServeWith<peers::ByteRans>)(argc, argv);
}
