// The symbol coders of libaom and libgav1, which install no headers for them. Both keep a
// distribution as 32768 - c[s], followed by the count.
#include <array>

#include "proofs-tests/conformance/oracles/oracle.h"

extern "C" {
void od_ec_enc_init(void* encoder, uint32_t size);
void od_ec_enc_reset(void* encoder);
void od_ec_enc_clear(void* encoder);
void od_ec_encode_bool_q15(void* encoder, int bit, unsigned probability);
void od_ec_encode_cdf_q15(void* encoder, int symbol, const uint16_t* cdf, int symbols);
unsigned char* od_ec_enc_done(void* encoder, uint32_t* size);
void od_ec_dec_init(void* decoder, const unsigned char* bytes, uint32_t size);
int od_ec_decode_bool_q15(void* decoder, unsigned probability);
int od_ec_decode_cdf_q15(void* decoder, const uint16_t* cdf, int symbols);
}

namespace libgav1 {

class EntropyDecoder {
 public:
  EntropyDecoder(const uint8_t* bytes, size_t size, bool adapts);
  int ReadBit();
  int ReadSymbol(uint16_t* cdf, int symbols);

 private:
  [[maybe_unused]] std::array<uint64_t, 32> state_;  // More than the library's members take.
};

}  // namespace libgav1

namespace acref::oracles {
namespace {

using State = std::array<uint64_t, 32>;

struct Cdf {
  std::array<uint16_t, 32> values = {};  // With room for the libraries' vector loads.
  int symbols = 0;
};

std::vector<Cdf> CdfsOf(const Steps& steps) {
  const StandardSetting engine("av1");
  std::vector<Cdf> cdfs(steps.tables.size());
  for (uint32_t entry = 0; entry < cdfs.size(); ++entry) {
    if (steps.FormOf(entry).kind == StepKind::kBits) continue;
    const std::vector<uint32_t> state = engine.StartOf(steps.FormOf(entry));
    Cdf& cdf = cdfs[entry];
    cdf.symbols = static_cast<int>(steps.AlphabetOf(entry));
    for (uint32_t s = 0, sum = 0; s < steps.AlphabetOf(entry); ++s) {
      sum = state.empty() ? sum + steps.tables[entry][s] : state[s];
      cdf.values[s] = 32768 - sum;
    }
    if (!state.empty()) cdf.values[cdf.symbols] = state.back();
  }
  return cdfs;
}

class AomEncoder {
 public:
  AomEncoder() { od_ec_enc_init(&state_, 1024); }
  AomEncoder(const AomEncoder&) = delete;
  AomEncoder& operator=(const AomEncoder&) = delete;
  ~AomEncoder() { od_ec_enc_clear(&state_); }

  void EncodeBit(int bit) { od_ec_encode_bool_q15(&state_, bit, 16384); }
  void Encode(const Cdf& cdf, WideSymbol symbol) {
    od_ec_encode_cdf_q15(&state_, static_cast<int>(symbol), cdf.values.data(), cdf.symbols);
  }

  // The bytes last until the next step.
  std::span<const uint8_t> Finish() {
    uint32_t size = 0;
    const uint8_t* const first = od_ec_enc_done(&state_, &size);
    od_ec_enc_reset(&state_);
    return {first, size};
  }

  // libaom's adaptation is inline. So that none of ours stands in for it, libgav1 is made to decode
  // the symbol, and adapts as it does so.
  void Adapt(Cdf& cdf, WideSymbol symbol) {
    Encode(cdf, symbol);
    const std::span<const uint8_t> bytes = Finish();
    libgav1::EntropyDecoder(bytes.data(), bytes.size(), true)
        .ReadSymbol(cdf.values.data(), cdf.symbols);
  }

 private:
  State state_ = {};
};

Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols) {
  std::vector<Cdf> cdfs = CdfsOf(steps);
  AomEncoder encoder;
  AomEncoder adapter;
  for (size_t i = 0; i < symbols.size(); ++i) {
    const StepForm& form = steps.FormAt(i);
    if (form.kind == StepKind::kBits) {
      for (uint32_t bit = form.size; bit-- > 0;) encoder.EncodeBit((symbols[i] >> bit) % 2 ? 1 : 0);
      continue;
    }
    encoder.Encode(cdfs[steps.IndexAt(i)], symbols[i]);
    if (form.kind == StepKind::kAdaptive) adapter.Adapt(cdfs[steps.IndexAt(i)], symbols[i]);
  }
  const std::span<const uint8_t> bytes = encoder.Finish();
  return {bytes.begin(), bytes.end()};
}

// `read` takes a distribution and whether it adapts.
std::vector<WideSymbol> DecodeWith(const Steps& steps, size_t count, auto read_bit, auto read) {
  std::vector<Cdf> cdfs = CdfsOf(steps);
  std::vector<WideSymbol> symbols(count);
  for (size_t i = 0; i < count; ++i) {
    const StepForm& form = steps.FormAt(i);
    if (form.kind == StepKind::kBits) {
      for (uint32_t bit = 0; bit < form.size; ++bit) symbols[i] = 2 * symbols[i] + read_bit();
    } else {
      symbols[i] = read(cdfs[steps.IndexAt(i)], form.kind == StepKind::kAdaptive);
    }
  }
  return symbols;
}

std::vector<WideSymbol> DecodeAom(const Steps& steps, std::span<const uint8_t> bytes,
                                  size_t count) {
  State decoder = {};
  od_ec_dec_init(&decoder, bytes.data(), bytes.size());
  AomEncoder adapter;
  return DecodeWith(
      steps, count, [&] { return od_ec_decode_bool_q15(&decoder, 16384); },
      [&](Cdf& cdf, bool adapts) {
        const int symbol = od_ec_decode_cdf_q15(&decoder, cdf.values.data(), cdf.symbols);
        if (adapts) adapter.Adapt(cdf, symbol);
        return symbol;
      });
}

std::vector<WideSymbol> DecodeGav1(const Steps& steps, std::span<const uint8_t> bytes,
                                   size_t count) {
  libgav1::EntropyDecoder decoder(bytes.data(), bytes.size(), true);
  return DecodeWith(
      steps, count, [&] { return decoder.ReadBit(); },
      [&](Cdf& cdf, bool adapts) {
        Cdf copy = cdf;
        return decoder.ReadSymbol((adapts ? cdf : copy).values.data(), cdf.symbols);
      });
}

}  // namespace

Oracle Libaom() {
  return {
      .name = "libaom", .engine = "av1", .ending = "libaom", .encode = Encode, .decode = DecodeAom};
}

Oracle Libgav1() {
  return {.name = "libgav1", .engine = "av1", .ending = "", .decode = DecodeGav1};
}

}  // namespace acref::oracles
