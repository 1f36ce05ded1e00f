// A program written against the public headers of the first release. It must compile and pass with
// every later one, so add to it, and never adapt it.
#include <acref.h>

#include <algorithm>
#include <string>
#include <type_traits>
#include <vector>

#include "conformance/adapter.h"
#include "conformance/check.h"
#include "conformance/coder.h"
#include "conformance/gtest.h"
#include "fast/coder.h"
#include "fast/container/container.h"
#include "fast/formats/formats.h"
#include "fast/quantise.h"
#include "fast/table_coder.h"
#include "fuzz/link/acref_fuzz.h"
#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/formats/formats.h"
#include "reference/length.h"
#include "spec/error.h"
#include "spec/formats.h"
#include "spec/plan.h"
#include "spec/setting.h"
#include "spec/slice.h"
#include "spec/version.h"

namespace {

namespace fast = acref::fast;
namespace kit = acref::conformance;
namespace reference = acref::reference;
using acref::Bytes;
using Symbols = std::vector<acref::Symbol>;

const Symbols kMessage = {1, 2, 1, 0, 1};
const acref::Table kTable = {1, 6, 3};

static_assert(std::is_same_v<acref::Symbol, uint16_t>);
static_assert(std::is_same_v<decltype(acref_fuzz_hello), const char*()>);
static_assert(
    std::is_same_v<decltype(acref_fuzz_encode),
                   ptrdiff_t(const acref_fuzz_table*, const uint16_t*, size_t, uint8_t*, size_t)>);
static_assert(
    std::is_same_v<decltype(acref_fuzz_decode),
                   int(const acref_fuzz_table*, const uint8_t*, size_t, uint16_t*, size_t)>);
static_assert(offsetof(acref_fuzz_table, size) == 8 && sizeof(acref_fuzz_table) == 16);

acref::ByteSink Into(Bytes& bytes) {
  return [&bytes](std::span<const uint8_t> more) {
    bytes.insert(bytes.end(), more.begin(), more.end());
  };
}

TEST(FirstRelease, Plans) {
  const acref::Plan plan = acref::MakePlan("static", "wnc:bits=16", 3);
  EXPECT_EQ(plan.engine.ToString(), acref::Setting::Parse("wnc:bits=16").ToString());
  EXPECT_EQ(acref::MaxTotal(acref::MakeEngine("wnc:bits=16")), 1U << 14);
  EXPECT_TRUE(acref::NeedsCounts(plan));
  EXPECT_EQ(acref::ForMessage(plan, kMessage).counts, acref::CountSymbols(kMessage, 3));
  EXPECT_THROW(acref::MakePlan("nothing", "range"), acref::Error);
  static_assert(std::is_base_of_v<acref::Error, acref::InvalidStream>);
  EXPECT_EQ(std::string(acref::kVersion), acref_version());
}

TEST(FirstRelease, Models) {
  const acref::Plan plan = acref::MakePlan("adaptive:order=1", "range", 3);
  const acref::Bitstream code = fast::Encode(plan, kMessage);
  EXPECT_EQ(code, reference::Encode(plan, kMessage));
  EXPECT_EQ(fast::Decode(plan, code.bytes, kMessage.size()), kMessage);
  EXPECT_EQ(reference::Decode(plan, code.bytes, kMessage.size()), kMessage);

  fast::Encoder encoder(plan, fast::Contexts::kFromOrder);
  encoder.Encode(kMessage);
  EXPECT_EQ(encoder.Finish(), code);
  Symbols back(kMessage.size());
  EXPECT_EQ(fast::Decoder(plan, acref::SourceOfBytes(code.bytes)).Decode(back), back.size());

  const std::vector<acref::Slice> slices = reference::Slices(plan, kMessage);
  EXPECT_EQ(reference::EncodeSlices(plan.engine, acref::SourceOf(slices)), code);
  EXPECT_TRUE(reference::LengthBound(plan.engine, acref::SourceOf(slices)).Holds(code.bits));
  EXPECT_LT(reference::IdealLength(acref::SourceOf(slices)).bits(), code.bits);
  EXPECT_FALSE(reference::MakeEncoder(plan.engine)->Registers().empty());
}

TEST(FirstRelease, TablesInCppAndInC) {
  const std::vector<double> weights = {0.1, 0.6, 0.3};
  EXPECT_EQ(fast::Quantise(weights, 1000).frequencies, fast::QuantiseTable(weights, 1000));
  fast::TableEncoder encoder;
  encoder.Encode(kTable, 2);
  const Bytes code = encoder.Finish().bytes;
  EXPECT_EQ(fast::TableDecoder(code).Decode(kTable), 2U);

  acref_table_decoder* decoder = nullptr;
  uint16_t symbol = 0;
  ASSERT_EQ(acref_table_decoder_new("range", code.data(), code.size(), &decoder), ACREF_OK);
  EXPECT_EQ(acref_table_decoder_decode(decoder, kTable.data(), 3, &symbol, 1), ACREF_OK);
  EXPECT_EQ(symbol, 2);
  acref_table_decoder_free(decoder);
}

TEST(FirstRelease, ContainersAndFormats) {
  const Bytes plain = {'a', 'b', 'a'};
  Bytes container;
  Bytes back;
  fast::WriteContainer({.plan = acref::MakePlan("", ""), .form = fast::Form::kBytes},
                       acref::SourceOfBytes(plain), Into(container));
  fast::ContainerReader(acref::SourceOfBytes(container)).ReadSymbols(Into(back));
  EXPECT_EQ(back, plain);

  Bytes coded;
  fast::EncodeFormat("cacm87", acref::SourceOfBytes(plain), Into(coded));
  EXPECT_EQ(coded, reference::EncodeFormat("cacm87", plain));
  EXPECT_EQ(acref::FindFormat("cacm87"), acref::Format::kCacm87);
}

// With `forgetful`, it loses the last byte of each stream.
class Mine : public kit::Coder {
 public:
  explicit Mine(bool forgetful) : forgetful_(forgetful) {}

  [[nodiscard]] kit::Hello hello() const override {
    return {.name = "mine",
            .min_total = 1,
            .max_total = 65536,
            .min_alphabet = 1,
            .max_alphabet = 256,
            .power_of_two_totals = false,
            .zero_frequencies = true,
            .changing_tables = true,
            .past_end = kit::PastEnd::kAny,
            .engine = "range"};
  }

  Bytes Encode(const kit::Steps& steps, std::span<const acref::Symbol> symbols) override {
    fast::TableEncoder encoder;
    for (size_t i = 0; i < symbols.size(); ++i) encoder.Encode(steps.At(i), symbols[i]);
    Bytes bytes = encoder.Finish().bytes;
    if (forgetful_ && !bytes.empty()) bytes.pop_back();
    return bytes;
  }

  Symbols Decode(const kit::Steps& steps, std::span<const uint8_t> bytes, uint64_t count) override {
    fast::TableDecoder decoder(bytes);
    Symbols symbols(count);
    for (size_t i = 0; i < count; ++i) symbols[i] = decoder.Decode(steps.tables[steps.IndexAt(i)]);
    return symbols;
  }

  void Restart() override {}
  [[nodiscard]] std::string StandardError() const override { return ""; }
  void SetImpatient(bool /*impatient*/) override {}

 private:
  bool forgetful_;
};

const kit::CheckOptions kBrief = {.seed = 1,
                                  .seconds = 600,
                                  .rounds = 1,
                                  .long_cases = false,
                                  .max_overhead = 0.5,
                                  .fail_fast = true};

TEST(FirstRelease, ACoderConforms) {
  Mine coder(false);
  EXPECT_TRUE(kit::Conforms(coder, kBrief));
  const kit::Trial trial = {.message = {{{kTable}, {}}, kMessage}};
  const kit::Hello hello = kit::Resolved(coder.hello());
  EXPECT_TRUE(kit::Supports(hello, trial.message.steps) && kit::IsFair(hello, trial));
  EXPECT_EQ(kit::TotalOf(kTable), 10U);
  const kit::Observation seen = kit::Run(coder, trial);
  EXPECT_EQ(seen.decoded, kMessage);
  EXPECT_FALSE(kit::Verify({hello}, trial, seen));
  EXPECT_THROW(kit::StartAdapter({"/no/such/adapter"}, kit::Limits{.memory_mib = 64}),
               acref::Error);
}

TEST(FirstRelease, AFailureCanBeReadAndReplayed) {
  Mine faulty(true);
  Mine mended(false);
  const kit::Report report = kit::Check(faulty, kBrief);
  ASSERT_FALSE(report.passed());
  const kit::Failure& failure = report.failures[0];
  const auto& [steps, symbols] = failure.trial.message;
  EXPECT_EQ(faulty.Encode(steps, symbols), failure.seen.encoded);
  EXPECT_EQ(kit::KindNamed(kit::NameOf(failure.kind)), failure.kind);
  EXPECT_FALSE(kit::AdviceFor(failure.kind).empty());
  EXPECT_FALSE(kit::NameOf(failure.complaint.symptom).empty());
  EXPECT_FALSE(kit::Replay(faulty, failure).passed());
  EXPECT_TRUE(kit::Replay(mended, failure).passed());
  EXPECT_TRUE(std::ranges::any_of(report.groups, &kit::Group::failed));
  for (const auto print : {kit::ToText, kit::ToJson, kit::ToJunit, kit::ToHtml})
    EXPECT_NE(print(report).find("mine"), std::string::npos);
}

// Programs may have stored these as numbers.
static_assert(static_cast<int>(kit::Kind::kUnexplained) == 24);
static_assert(static_cast<int>(kit::Symptom::kWaste) == 9);

}  // namespace
