#include "proofs-tests/benchmarks/standards/peers.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "proofs-tests/benchmarks/standards/libraries.h"
#include "proofs-tests/conformance/oracles/lzma_sdk/bridge.h"

namespace acref::benchmarks {
namespace {

// Larger than any library's state.
struct alignas(64) State {
  template <class Field>
  [[nodiscard]] Field At(size_t offset) const {
    Field field;
    std::memcpy(static_cast<void*>(&field), &bytes[offset], sizeof field);
    return field;
  }

  std::array<uint8_t, 2048> bytes = {};
};

void EncodeEach(const Message& message, auto step) {
  const uint32_t* entry = message.steps.indexes.data();
  for (const WideSymbol symbol : message.symbols) step(*entry++, static_cast<int>(symbol));
}

void DecodeEach(const Message& message, uint32_t* out, auto step) {
  for (const uint32_t entry : message.steps.indexes) *out++ = step(entry);
}

template <class Number>
std::array<Number, kEntries> Contexts(Number start) {
  std::array<Number, kEntries> contexts;
  contexts.fill(start);
  return contexts;
}

// For each entry, what is left of the total after each symbol. AV1's contexts start even.
template <class Number, size_t kRoom>
std::array<std::array<Number, kRoom>, kEntries> Rests(const Steps& steps, uint64_t total) {
  std::array<std::array<Number, kRoom>, kEntries> rests = {};
  for (uint32_t entry = 0; entry < kEntries; ++entry) {
    const Table& table = steps.tables[entry];
    const uint64_t alphabet = steps.AlphabetOf(entry);
    for (uint64_t s = 0, rest = total; s < alphabet; ++s) {
      rests[entry][s] = rest -= table.empty() ? total / alphabet : table[s];
    }
  }
  return rests;
}

template <auto kPut>
void PutVp8(const Message& message, State& writer) {
  std::array<uint8_t, kEntries> zeros = {};
  for (size_t i = 0; i < kEntries; ++i) zeros[i] = message.steps.tables[i][0];
  EncodeEach(message, [&](uint32_t entry, int bit) { kPut(&writer, bit, zeros[entry]); });
}

Stream EncodeWebp(const Message& message, Bytes& room) {
  State writer;
  VP8BitWriterInit(&writer, room.size());
  PutVp8<VP8PutBit>(message, writer);
  const uint8_t* const first = VP8BitWriterFinish(&writer);
  const auto end = std::copy_n(first, writer.At<size_t>(24), room.begin());
  VP8BitWriterWipeOut(&writer);
  return {room.begin(), end};
}

Stream EncodeVpx(const Message& message, Bytes& room) {
  State writer;
  vp8_start_encode(&writer, room.data(), room.data() + room.size());
  PutVp8<vp8_encode_bool>(message, writer);
  vp8_stop_encode(&writer);
  return {room.data(), writer.At<uint32_t>(12)};
}

void DecodeWebp(const Message& message, Stream stream, uint32_t* out) {
  std::array<std::array<uint8_t, 11>, 3> band = {};
  for (auto& context : band) {
    for (size_t node = 0; node < 3; ++node) context[node] = message.steps.tables[node][0];
  }
  std::array<const void*, 17> bands = {};
  bands.fill(&band);
  const std::array<int, 2> scales = {1, 1};
  State reader;
  VP8InitBitReader(&reader, stream.data(), stream.size());
  for (const uint32_t* const end = out + message.blocks.size(); out != end; out += kBlockWords) {
    out[kBlockWords - 1] = GetCoeffsFast(&reader, &bands, 0, scales.data(), 0, out);
  }
}

template <int kSymbols>
auto Av1Cdfs(const Message& message) {
  return Rests<uint16_t, 2 * kSymbols>(message.steps, 32768);
}

template <int kSymbols>
Stream EncodeAom(const Message& message, Bytes& /*room*/) {
  // It owns its buffers, and keeps them from one stream to the next.
  static State encoder = [] {
    State fresh;
    od_ec_enc_init(&fresh, 1 << 20);
    return fresh;
  }();
  od_ec_enc_reset(&encoder);
  const auto cdfs = Av1Cdfs<kSymbols>(message);
  EncodeEach(message, [&](uint32_t entry, int symbol) {
    kSymbols == 2 ? od_ec_encode_bool_q15(&encoder, symbol, cdfs[entry][0])
                  : od_ec_encode_cdf_q15(&encoder, symbol, cdfs[entry].data(), kSymbols);
  });
  uint32_t size = 0;
  const uint8_t* const first = od_ec_enc_done(&encoder, &size);
  return {first, size};
}

template <int kSymbols>
void DecodeAom(const Message& message, Stream stream, uint32_t* out) {
  const auto cdfs = Av1Cdfs<kSymbols>(message);
  State decoder;
  od_ec_dec_init(&decoder, stream.data(), stream.size());
  DecodeEach(message, out, [&](uint32_t entry) {
    return kSymbols == 2 ? od_ec_decode_bool_q15(&decoder, cdfs[entry][0])
                         : od_ec_decode_cdf_q15(&decoder, cdfs[entry].data(), kSymbols);
  });
}

template <int kSymbols, bool kAdapts>
void DecodeGav1(const Message& message, Stream stream, uint32_t* out) {
  alignas(32) auto cdfs = Av1Cdfs<kSymbols>(message);
  libgav1::EntropyDecoder decoder(stream.data(), stream.size(), kAdapts);
  DecodeEach(message, out, [&](uint32_t entry) {
    uint16_t* const cdf = cdfs[entry].data();
    if constexpr (kSymbols > 2) {
      return decoder.ReadSymbol<kSymbols>(cdf);
    } else {
      return kAdapts ? decoder.ReadSymbol(cdf) : decoder.ReadSymbolWithoutCdfUpdate(*cdf);
    }
  });
}

// These are the calls that need no division.
Stream EncodeOpus(const Message& message, Bytes& room) {
  const auto cdfs = Rests<uint8_t, kManySymbols>(message.steps, 256);
  State coder;
  ec_enc_init(&coder, room.data(), room.size());
  EncodeEach(message,
             [&](uint32_t entry, int s) { ec_enc_icdf(&coder, s, cdfs[entry].data(), 8); });
  ec_enc_done(&coder);
  return room;
}

void DecodeOpus(const Message& message, Stream stream, uint32_t* out) {
  const auto cdfs = Rests<uint8_t, kManySymbols>(message.steps, 256);
  State coder;
  ec_dec_init(&coder, stream.data(), stream.size());
  DecodeEach(message, out,
             [&](uint32_t entry) { return ec_dec_icdf(&coder, cdfs[entry].data(), 8); });
}

Stream EncodeLzma(const Message& message, Bytes& room) {
  auto contexts = Contexts<uint16_t>(1024);
  return {room.data(), SdkEncodeAll(contexts.data(), message.steps.indexes.data(),
                                    message.symbols.data(), message.symbols.size(), room.data())};
}

void DecodeLzma(const Message& message, Stream stream, uint32_t* out) {
  auto contexts = Contexts<uint16_t>(1024);
  SdkDecodeAll(contexts.data(), message.steps.indexes.data(), out, message.symbols.size(),
               stream.data());
}

template <auto kDecide>
Stream EncodeX264(const Message& message, Bytes& room) {
  State coder;
  std::fill_n(&coder.bytes[68], kEntries,
              126);  // Its contexts, which count pStateIdx from 63 down.
  x264_8_cabac_encode_init(&coder, &room[1], &room.back());
  EncodeEach(message, [&](int entry, int bit) { kDecide(&coder, entry, bit); });
  static const Bytes kEncoder(1 << 20);
  x264_8_cabac_encode_flush(kEncoder.data(), &coder);
  return {&room[1], coder.At<uint8_t*>(24)};
}

void DecodeOpenH264(const Message& message, Stream stream, uint32_t* out) {
  // The first byte, the end, and the place of a reader that is two bytes ahead.
  std::array<const uint8_t*, 6> reader = {stream.data(), stream.data() + stream.size()};
  reader[4] = &stream[2];
  State state;
  auto* const engine = reinterpret_cast<WelsDec::SWelsCabacDecEngine*>(&state);
  InitCabacDecEngineFromBS(engine, reinterpret_cast<WelsCommon::TagBitStringAux*>(&reader));
  auto contexts = Contexts<uint16_t>(0);
  for (const uint32_t entry : message.steps.indexes) {
    DecodeBinCabac(engine, reinterpret_cast<WelsDec::SWels_Cabac_Element*>(&contexts[entry]),
                   *out++);
  }
}

Stream EncodeJbig(const Message& message, Bytes& room) {
  uint8_t* end = room.data();
  jbg_arenc_state coder{};
  arith_encode_init(&coder, 0);
  coder.file = static_cast<void*>(&end);
  coder.byte_out = [](int byte, void* place) { *(*static_cast<uint8_t**>(place))++ = byte; };
  EncodeEach(message, [&](int entry, int bit) { arith_encode(&coder, entry, bit); });
  arith_encode_flush(&coder);
  return {room.data(), end};
}

void DecodeJbig(const Message& message, Stream stream, uint32_t* out) {
  jbg_ardec_state coder{};
  arith_decode_init(&coder, 0);
  coder.pscd_ptr = const_cast<uint8_t*>(stream.data());
  coder.pscd_end = coder.pscd_ptr + stream.size() + 2;
  DecodeEach(message, out, [&](int entry) { return arith_decode(&coder, entry); });
}

Stream EncodeMq(const Message& message, Bytes& room) {
  auto contexts = Contexts<uint8_t>(0);
  State coder;
  ff_mqc_initenc(&coder, &room[1]);
  EncodeEach(message,
             [&](uint32_t entry, int bit) { ff_mqc_encode(&coder, &contexts[entry], bit); });
  std::array<uint8_t, 8> last = {};
  int count = 0;
  const int size = ff_mqc_flush_to(&coder, last.data(), &count);
  return {&room[1], std::copy_n(last.begin(), count, &room[1 + size - count])};
}

void DecodeMq(const Message& message, Stream stream, uint32_t* out) {
  auto contexts = Contexts<uint8_t>(0);
  State coder;
  ff_mqc_initdec(&coder, stream.data(), 0, 1);
  DecodeEach(message, out, [&](uint32_t entry) { return ff_mqc_decode(&coder, &contexts[entry]); });
}

State Ffv1Coder() {
  State coder;
  ff_build_rac_states(&coder, static_cast<int>(0.05 * 0x1p32), 248);
  return coder;
}

Stream EncodeFfv1(const Message& message, Bytes& room) {
  auto states = Contexts<uint8_t>(128);
  State coder = Ffv1Coder();
  ff_init_range_encoder(&coder, room.data(), static_cast<int>(room.size()));
  EncodeEach(message, [&](uint32_t entry, int bit) { put_rac(&coder, &states[entry], bit); });
  return Stream(room).first(ff_rac_terminate(&coder, 0));
}

void DecodeFfv1(const Message& message, Stream stream, uint32_t* out) {
  auto states = Contexts<uint8_t>(128);
  State coder = Ffv1Coder();
  ff_init_range_decoder(&coder, stream.data(), static_cast<int>(stream.size()));
  DecodeEach(message, out, [&](uint32_t entry) { return get_rac(&coder, &states[entry]); });
}

}  // namespace

std::vector<Peer> Peers() {
  using enum Shape;
  std::vector<Peer> peers = {
      {"libwebp", "vp8", kDecisions, EncodeWebp, nullptr},
      {"libvpx", "vp8", kDecisions, EncodeVpx, nullptr},
      {"libwebp", "vp8", kTokens, nullptr, DecodeWebp},
      {"libaom", "av1", kDecisions, EncodeAom<2>, DecodeAom<2>},
      {"libaom", "av1", kSymbols, EncodeAom<kManySymbols>, DecodeAom<kManySymbols>},
      {"libgav1", "av1", kDecisions, nullptr, DecodeGav1<2, false>},
      {"libgav1", "av1", kSymbols, nullptr, DecodeGav1<kManySymbols, false>},
      {"libgav1", "av1", kAdaptiveDecisions, nullptr, DecodeGav1<2, true>},
      {"libgav1", "av1", kAdaptiveSymbols, nullptr, DecodeGav1<kManySymbols, true>},
      {"libopus", "opus", kDecisions, EncodeOpus, DecodeOpus},
      {"libopus", "opus", kSymbols, EncodeOpus, DecodeOpus},
      {"LZMA SDK", "lzma", kAdaptiveDecisions, EncodeLzma, DecodeLzma},
      {"x264, C", "cabac", kAdaptiveDecisions, EncodeX264<x264_8_cabac_encode_decision_c>, nullptr},
      {"OpenH264", "cabac", kAdaptiveDecisions, nullptr, DecodeOpenH264},
      {"JBIG-KIT", "qm", kAdaptiveDecisions, EncodeJbig, DecodeJbig},
      {"FFmpeg", "mq", kAdaptiveDecisions, EncodeMq, DecodeMq},
      {"FFmpeg", "ffv1", kAdaptiveDecisions, EncodeFfv1, DecodeFfv1},
  };
#if defined(__x86_64__)
  peers.push_back({"x264, assembly", "cabac", kAdaptiveDecisions,
                   EncodeX264<x264_8_cabac_encode_decision_asm>, nullptr});
  if (__builtin_cpu_supports("x86-64-v3")) {
    peers.push_back({"x264, BMI2 assembly", "cabac", kAdaptiveDecisions,
                     EncodeX264<x264_8_cabac_encode_decision_bmi2>, nullptr});
  }
#endif
  return peers;
}

}  // namespace acref::benchmarks
