// Every short message over every small table, and every short stream, through the whole coders:
// the carries, the termination and the reading of bytes, which single steps do not show.
#include <gtest/gtest.h>

#include <functional>
#include <optional>

#include "fast/table_coder.h"
#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/length.h"
#include "spec/catalog.h"

namespace acref::exhaustive {
namespace {

using Message = std::vector<Symbol>;

const std::vector<std::string> kEngines = {"wnc:bits=4",
                                           "wnc:bits=5",
                                           "wnc",
                                           "range",
                                           "chevion:bits=12",
                                           "rissanen-mohiuddin:bits=12",
                                           "skew:bits=12",
                                           "mq",
                                           "mq:probabilities=model"};

bool IsBinary(const std::string& engine) {
  return FindEngine(MakeEngine(engine).name()).takes == EngineInfo::Takes::kDecisions;
}

// All tables of three entries with a total up to 4, or of two with a total up to 6.
std::vector<Table> SmallTables(bool binary) {
  std::vector<Table> tables;
  for (uint64_t total = 1; total <= (binary ? 6 : 4); ++total) {
    for (uint64_t first = 0; first <= total; ++first) {
      if (binary) tables.push_back({first, total - first});
      for (uint64_t second = 0; !binary && first + second <= total; ++second)
        tables.push_back({first, second, total - first - second});
    }
  }
  return tables;
}

// All messages of up to `longest` symbols that the table allows.
std::vector<Message> ShortMessages(const Table& table, size_t longest) {
  std::vector<Message> messages = {{}};
  for (size_t i = 0; messages[i].size() < longest; ++i) {
    for (size_t symbol = 0; symbol < table.size(); ++symbol) {
      if (table[symbol] > 0) messages.emplace_back(Message(messages[i])).push_back(symbol);
    }
  }
  return messages;
}

template <class Decode>
std::optional<Message> UnlessInvalid(Decode decode) {
  try {
    return decode();
  } catch (const InvalidStream&) {
    return std::nullopt;
  }
}

std::optional<Message> FastDecode(const std::string& engine, const Table& table, const Bytes& bytes,
                                  size_t count) {
  return UnlessInvalid([&] {
    fast::TableDecoder decoder(bytes, engine);
    Message message(count);
    for (Symbol& symbol : message) symbol = decoder.Decode(table);
    return message;
  });
}

// How many messages each check rejects, after `spoil` has had its way with the fast coder's stream.
struct Rejected {
  int bits = 0;
  int bound = 0;
  int round_trip = 0;
  friend bool operator==(const Rejected&, const Rejected&) = default;
};

Rejected CheckMessages(const std::string& name, size_t longest,
                       const std::function<void(Bitstream&)>& spoil) {
  const Setting engine = MakeEngine(name);
  Rejected rejected;
  for (const Table& table : SmallTables(IsBinary(name))) {
    for (const Message& message : ShortMessages(table, longest)) {
      const std::vector<Slice> slices = reference::SlicesOfTables({&table, 1}, {}, message);
      fast::TableEncoder encoder(name);
      encoder.Encode(slices);
      Bitstream stream = encoder.Finish();
      spoil(stream);
      if (stream != reference::EncodeSlices(engine, SourceOf(slices))) ++rejected.bits;
      if (!reference::LengthBound(engine, SourceOf(slices)).Holds(stream.bits)) ++rejected.bound;
      // The least and the greatest code that start with the stream, and so all between.
      Bytes highest = stream.bytes;
      if (stream.bits % 8 != 0) highest.back() |= 0xFF >> stream.bits % 8;
      highest.resize(highest.size() + 16, 0xFF);
      if (FastDecode(name, table, stream.bytes, message.size()) != message ||
          FastDecode(name, table, highest, message.size()) != message) {
        ++rejected.round_trip;
      }
    }
  }
  return rejected;
}

// CORE-6, CORE-7, CORE-8, MACH-4, MACH-6, WNC-4, MQ-6, MQ-8.
TEST(EveryMessage, HasTheReferencesBitsWithinTheBoundAndRoundTripsWhateverFollows) {
  for (const std::string& engine : kEngines)
    EXPECT_EQ(CheckMessages(engine, 6, [](Bitstream&) {}), Rejected{}) << engine;
}

TEST(EveryMessage, EachCheckRejectsAWrongVersion) {
  const Rejected unflushed = CheckMessages("wnc:bits=4", 3, [](Bitstream& stream) {
    --stream.bits;
    stream.bytes.back() &= 0xFF00 >> stream.bits % 8;
  });
  EXPECT_GT(unflushed.bits, 0);
  EXPECT_GT(unflushed.round_trip, 0);
  const Rejected padded =
      CheckMessages("range", 3, [](Bitstream& stream) { stream.bits = 8 * stream.bytes.size(); });
  EXPECT_GT(padded.bound, 0);
  EXPECT_EQ(padded.round_trip, 0);
}

// The streams of `size` bytes on which the fast decoder of one engine and the reference decoder of
// another differ, in their symbols or in refusing.
int Disagreements(const std::string& fast, const std::string& exact, size_t size) {
  const Setting engine = MakeEngine(exact);
  const Table table = IsBinary(fast) ? Table{2, 5} : Table{1, 0, 2};
  const size_t count = 10 * size;
  int disagreements = 0;
  for (uint32_t value = 0; value < 1U << (8 * size); ++value) {
    Bytes bytes;
    for (size_t i = 0; i < size; ++i) bytes.push_back(value >> (8 * i));
    const std::optional<Message> expected = UnlessInvalid(
        [&] { return reference::DecodeWithTables(engine, {&table, 1}, {}, bytes, count); });
    if (FastDecode(fast, table, bytes, count) != expected) ++disagreements;
  }
  return disagreements;
}

// MACH-5, CHEV-6, MQ-7.
TEST(EveryStream, OfUpToTwoBytesGetsTheReferencesVerdict) {
  for (const std::string& engine : kEngines) {
    for (size_t size = 0; size <= 2; ++size)
      EXPECT_EQ(Disagreements(engine, engine, size), 0) << engine;
  }
}

TEST(EveryStream, TellsNeighbouringWidthsApart) {
  EXPECT_GT(Disagreements("wnc:bits=4", "wnc:bits=5", 1), 0);
}

}  // namespace
}  // namespace acref::exhaustive
