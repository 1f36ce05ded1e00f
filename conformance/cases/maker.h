// Internal. Tables and messages that stay inside what a coder's hello declares.
#ifndef ACREF_CONFORMANCE_CASES_MAKER_H_
#define ACREF_CONFORMANCE_CASES_MAKER_H_

#include <cstdint>
#include <vector>

#include "conformance/cases/random.h"
#include "conformance/coder.h"

namespace acref::conformance {

// How the symbols of a stretch are chosen from those that are possible.
enum class Draw : uint8_t { kTypical, kUniform, kFirst, kLast, kRarest, kLikeliest };

// Sizes and totals are wishes: each table gets the nearest that the coder takes.
class Maker {
 public:
  Maker(const Hello& hello, Random& random) : hello_(hello), random_(random) {}

  // Entries in about the proportions of `weights`. A weight above 0 gets at least 1.
  [[nodiscard]] Table Fit(Table weights, uint64_t total) const;

  [[nodiscard]] Table Flat(uint64_t size, uint64_t total) const;
  Table Uneven(uint64_t size, uint64_t total);
  Table Skewed(uint64_t size, uint64_t total);  // One entry has all that the 1s leave.
  Table Plain();                                // Small, with no symbol rare.
  Table Any();

  uint64_t AnySize();
  uint64_t AnyTotal();

  // Appends `count` symbols, all from one of the message's tables.
  void Append(Message& message, uint32_t table, Draw draw, uint64_t count);
  // The same, until they hold `bits` bits or number `most`.
  void AppendBits(Message& message, uint32_t table, Draw draw, double bits, uint64_t most);

  Message Make(Table table, Draw draw, uint64_t count);

 private:
  [[nodiscard]] uint64_t SizeNear(uint64_t size) const;
  [[nodiscard]] uint64_t TotalNear(uint64_t total, uint64_t least) const;

  const Hello& hello_;
  Random& random_;
};

// The first `count` steps. It cuts `indexes` too, so it also serves a message with no symbols yet.
Message Prefix(const Message& message, uint64_t count);

// The table of the message's last step.
uint32_t LastTable(const Message& message);

// The symbol that a draw other than kTypical or kUniform always gives.
Symbol Extreme(const Table& table, Draw draw);

// Rough figures, to size messages by. They come from whole numbers, so that no library's logarithm
// changes the cases of a seed.
double RoughBits(const Table& table, Symbol symbol);
double RoughEntropy(const Table& table);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_MAKER_H_
