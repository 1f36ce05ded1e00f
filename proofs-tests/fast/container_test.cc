// The container, in memory. proofs-tests/cli shows the same through the program.
#include "fast/container/container.h"

#include <gtest/gtest.h>

#include "fast/container/fields.h"
#include "fast/container/frames.h"
#include "proofs-tests/fast/generators.h"
#include "spec/catalog.h"
#include "spec/error.h"

namespace acref::testing {
namespace {

ByteSink AppendTo(Bytes& bytes) {
  return [&bytes](std::span<const uint8_t> more) {
    bytes.insert(bytes.end(), more.begin(), more.end());
  };
}

fast::ContainerOptions Threads(uint64_t threads) {
  fast::ContainerOptions options;
  options.threads = static_cast<int>(threads);
  return options;
}

Bytes Pack(const fast::ContainerHeader& header, const Bytes& plain, uint64_t threads = 1) {
  Bytes packed;
  fast::WriteContainer(header, SourceOfBytes(plain), AppendTo(packed), Threads(threads));
  return packed;
}

Bytes Unpack(const Bytes& packed, const fast::ContainerOptions& options = {}) {
  Bytes plain;
  fast::ContainerReader(SourceOfBytes(packed)).ReadSymbols(AppendTo(plain), options);
  return plain;
}

// BOX-4, BOX-5.
TEST(Container, RoundTripsWithTheSameBytesOnAnyNumberOfThreads) {
  Property(100, [] {
    Bytes plain = AnyBytes(600);
    const bool wide = AnyNumber(0, 9) == 0;
    if (wide) plain.resize(plain.size() / 2 * 2);
    const Plan plan =
        MakePlan(Models()[AnyNumber(0, Models().size() - 1)].name, "", wide ? 65536 : 256);
    const fast::ContainerHeader header{plan, wide ? fast::Form::kU16le : fast::Form::kBytes, 0,
                                       static_cast<uint32_t>(AnyNumber(50, 200))};
    const Bytes packed = Pack(header, plain);
    Require(Pack(header, plain, AnyNumber(2, 5)) == packed, "the same bytes");
    Require(Unpack(packed, Threads(AnyNumber(1, 5))) == plain, "a round trip");
  });
}

// BOX-1, BOX-3, BOX-8.
TEST(Container, EveryFlippedBitCutAndExtraByteIsDetected) {
  const Bytes packed =
      Pack({MakePlan("static", ""), fast::Form::kBytes, 0, 4}, {1, 2, 3, 3, 9, 9, 1, 7});
  for (size_t bit = 0; bit < 8 * packed.size(); ++bit) {
    Bytes damaged = packed;
    damaged[bit / 8] ^= 1 << (bit % 8);
    EXPECT_THROW(Unpack(damaged, Threads(1 + bit % 2)), InvalidStream) << bit;
  }
  for (size_t size = 0; size <= packed.size() + 1; ++size) {
    Bytes resized = packed;
    resized.resize(size);
    if (size != packed.size()) {
      EXPECT_THROW(Unpack(resized), InvalidStream) << size;
    }
  }
}

// BOX-2, BOX-6.
TEST(Container, FieldsHaveTheSpecifiedBytes) {
  fast::FieldWriter fields;
  fields.Number(300);
  fields.Signed(-2);
  fields.Text("ab");
  fields.Counts({0, 5, 1});  // 011, then 010 00110 01, then 1 00101.
  EXPECT_EQ(fields.bytes(), (Bytes{0xAC, 0x02, 0x03, 0x02, 'a', 'b', 0x68, 0xCC, 0xA0}));
  EXPECT_EQ(fast::CountHeaderBits({0, 5, 1}), 19U);
  Property(100, [] {
    const Table counts = AnyTable(300, kMaxTotal);
    fast::FieldWriter writer;
    writer.Counts(counts);
    fast::FieldReader reader(writer.bytes());
    Require(reader.Counts(counts.size()) == counts && reader.rest().empty(), "counts round-trip");
  });
}

// BOX-8: frames with good checksums and bad contents.
TEST(Container, RefusesLies) {
  const auto forge = [](uint64_t block_symbols, const Bytes& block) {
    Bytes packed;
    fast::FrameWriter frames(AppendTo(packed));
    fast::FieldWriter header;
    header.Number(0);
    header.Text("static");
    header.Text("range");
    for (const uint64_t field : {uint64_t{2}, uint64_t{0}, uint64_t{0}, block_symbols})
      header.Number(field);
    frames.Write(header.bytes());
    frames.Write(block);
    return packed;
  };
  EXPECT_EQ(Unpack(forge(9, {2, 0x54, 0})), (Bytes{0, 0}));
  EXPECT_THROW(Unpack(forge(1, {2, 0x54, 0})), InvalidStream);  // More than a block.
  EXPECT_THROW(Unpack(forge(9, {2, 0x80, 0})), InvalidStream);  // No counts.
  EXPECT_THROW(Unpack(forge(9, {2, 0x4D, 0})), InvalidStream);  // A symbol outside the alphabet.
  EXPECT_THROW(Unpack(forge(99, {90, 0x75, 0x80})), InvalidStream);   // No stream.
  EXPECT_THROW(Unpack(forge(1 << 25, {2, 0x54, 0})), InvalidStream);  // A block past the limit.
  EXPECT_THROW(Unpack(forge(0, {0})), Error);
  fast::ContainerOptions limited;
  limited.max_symbols = 1;
  EXPECT_THROW(Unpack(forge(9, {2, 0x54, 0}), limited), Error);
}

// BOX-7.
TEST(Container, HoldsACodecsPayload) {
  const Bytes payload = {1, 2, 3};
  Bytes packed;
  fast::WriteCodecContainer("name", payload, AppendTo(packed));
  fast::ContainerReader reader(SourceOfBytes(packed));
  EXPECT_EQ(reader.codec(), "name");
  EXPECT_EQ(reader.ReadCodecPayload(), payload);
  EXPECT_THROW(Unpack(packed), Error);
}

}  // namespace
}  // namespace acref::testing
