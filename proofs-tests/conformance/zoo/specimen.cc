// What surrounds the arithmetic in any coder, its buffers and its calls, and the faults found
// there.
#include "proofs-tests/conformance/zoo/specimen.h"

#include <algorithm>
#include <utility>

#include "proofs-tests/conformance/zoo/model.h"

namespace acref::zoo {
namespace {

using conformance::Refusal;
using conformance::Steps;
using enum Fault;

void SanitizerIf(bool overrun) {
  if (overrun)
    throw conformance::Breakdown(conformance::Breakdown::How::kSanitizer,
                                 "a sanitizer reported an overrun");
}

class SpecimenCoder final : public conformance::WideCoder {
 public:
  explicit SpecimenCoder(Specimen specimen) : specimen_(std::move(specimen)) {
    specimen_.hello.name = specimen_.name;
  }

  [[nodiscard]] conformance::Hello hello() const override { return specimen_.hello; }
  void Restart() override { last_ = {}; }

  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override {
    // The encoder takes a table of the same size and total for the one that it had.
    const bool stale =
        Has(kKeepsTableOfLastRequest) && steps.tables.size() == 1 && last_.tables.size() == 1 &&
        steps.tables[0].size() == last_.tables[0].size() &&
        conformance::TotalOf(steps.tables[0]) == conformance::TotalOf(last_.tables[0]);
    if (!stale && Has(kKeepsTableOfLastRequest)) last_ = {steps.tables};
    Bytes bytes =
        EncodeSeveral(stale ? last_ : steps, symbols, std::vector<uint64_t>{symbols.size()})[0];
    SanitizerIf(Has(kWritesPastRoomOfShortMessage) && symbols.size() < 2);
    if (Has(kRandomPadding)) bytes.push_back(++calls_ / 3);
    if (Has(kOutputBufferOf64KiB)) bytes.resize(std::min<size_t>(bytes.size(), 65536));
    return bytes;
  }

  std::vector<WideSymbol> DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                                     uint64_t count) override {
    if (Has(kRefusesShortStreams) && bytes.size() < 4) throw Refusal("the stream is too short");
    SanitizerIf(Has(kReadsPastValidStream) && bytes.size() % 16 == 15);
    return DecodeSeveral(steps, std::vector<Bytes>{Bytes(bytes.begin(), bytes.end())},
                         std::vector{count});
  }

  std::vector<Bytes> EncodeSeveral(const Steps& steps, std::span<const WideSymbol> symbols,
                                   std::span<const uint64_t> lengths) override {
    if (Has(kReuseRefused) && lengths.size() > 1) throw Refusal("the encoder has finished");
    Model model(specimen_, steps, /*decoding=*/false);
    std::vector<Bytes> streams;
    for (const uint64_t length : lengths) {
      model.Begin(length);
      std::vector<Slice> slices;
      if (Has(kReuseKeepsWidth) && !streams.empty()) slices.push_back({0, 3, 4});
      for (const WideSymbol symbol : symbols.first(length)) model.Put(symbol, slices);
      symbols = symbols.subspan(length);
      Bytes bytes = specimen_.design.encode(slices, specimen_.fault);
      if (Has(kReuseKeepsPending) && !streams.empty() &&
          std::ranges::search_n(streams.back(), 3, 0xff))
        bytes.insert(bytes.begin(), 0xff);
      streams.push_back(std::move(bytes));
    }
    return streams;
  }

  std::vector<WideSymbol> DecodeSeveral(const Steps& steps, std::span<const Bytes> streams,
                                        std::span<const uint64_t> lengths) override {
    Model model(specimen_, steps, /*decoding=*/true);
    for (size_t i = 0; i < lengths.size(); ++i) {
      model.Begin(lengths[i], Has(kReuseKeepsContexts));
      specimen_.design.decode(streams[i], model, specimen_.fault);
    }
    return model.symbols();
  }

 private:
  [[nodiscard]] bool Has(Fault fault) const { return specimen_.fault == fault; }

  Specimen specimen_;
  Steps last_;
  uint64_t calls_ = 0;
};

Bytes Mirrored(Bytes bytes) {
  for (uint8_t& byte : bytes) {
    const uint8_t old = std::exchange(byte, 0);
    for (int bit = 0; bit < 8; ++bit) byte |= (old >> bit & 1) << (7 - bit);
  }
  return bytes;
}

}  // namespace

std::unique_ptr<conformance::Coder> MakeCoder(const Specimen& specimen) {
  return specimen.make ? specimen.make(specimen) : std::make_unique<SpecimenCoder>(specimen);
}

Design LowestBitFirst(const Design& design) {
  return {[design](const std::vector<Slice>& slices, Fault fault) {
            return Mirrored(design.encode(slices, fault));
          },
          [design](const Bytes& bytes, Reader& reader, Fault fault) {
            design.decode(Mirrored(bytes), reader, fault);
          }};
}

Design TrimmingZeros(const Design& design) {
  return {[design](const std::vector<Slice>& slices, Fault fault) {
            Bytes bytes = design.encode(slices, fault);
            while (!bytes.empty() && bytes.back() == 0) bytes.pop_back();
            return bytes;
          },
          design.decode};
}

}  // namespace acref::zoo
