// The C interface to coding with floats.
#include "fast/probabilities.h"

#include "fast/c/handle.h"

using namespace acref::c;  // NOLINT(google-build-using-namespace)
namespace fast = acref::fast;

// NOLINTBEGIN(readability-identifier-naming): the names are those of C.
struct acref_probability_encoder : Handle<fast::ProbabilityEncoder> {};
struct acref_probability_decoder : Handle<fast::ProbabilityDecoder> {};
// NOLINTEND(readability-identifier-naming)

namespace {

// The coder refuses a wrong alphabet itself, and names the row.
template <class Real>
std::span<const Real> Weights(const Real* weights, uint32_t alphabet, size_t count) {
  return alphabet == 0 ? std::span<const Real>() : Array(weights, count, "weights", alphabet);
}

template <class Real>
int Encode(acref_probability_encoder* encoder, const Real* weights, uint32_t alphabet,
           const uint32_t* symbols, size_t count) {
  return With(encoder, [&](fast::ProbabilityEncoder& coder) {
    coder.Encode(Weights(weights, alphabet, count), alphabet, Array(symbols, count, "symbols"));
  });
}

template <class Real>
int Decode(acref_probability_decoder* decoder, const Real* weights, uint32_t alphabet,
           uint32_t* symbols, size_t count) {
  return With(decoder, [&](fast::ProbabilityDecoder& coder) {
    coder.Decode(Weights(weights, alphabet, count), alphabet, Array(symbols, count, "symbols"));
  });
}

}  // namespace

int acref_probability_encoder_new(acref_probability_encoder** encoder) {
  return New(encoder, nullptr, 0, [](const acref::Bytes&) { return fast::ProbabilityEncoder(); });
}

int acref_probability_encoder_encode(acref_probability_encoder* encoder, const double* weights,
                                     uint32_t alphabet, const uint32_t* symbols, size_t count) {
  return Encode(encoder, weights, alphabet, symbols, count);
}

int acref_probability_encoder_encode_float(acref_probability_encoder* encoder, const float* weights,
                                           uint32_t alphabet, const uint32_t* symbols,
                                           size_t count) {
  return Encode(encoder, weights, alphabet, symbols, count);
}

int acref_probability_encoder_finish(acref_probability_encoder* encoder, const uint8_t** bytes,
                                     size_t* size) {
  return With(encoder, [&](fast::ProbabilityEncoder& coder) {
    encoder->bytes = coder.Finish();
    Needed(bytes, "bytes") = encoder->bytes.data();
    Needed(size, "size") = encoder->bytes.size();
  });
}

void acref_probability_encoder_free(acref_probability_encoder* encoder) { delete encoder; }

int acref_probability_decoder_new(const uint8_t* bytes, size_t size,
                                  acref_probability_decoder** decoder) {
  return New(decoder, bytes, size,
             [](const acref::Bytes& copy) { return fast::ProbabilityDecoder(copy); });
}

int acref_probability_decoder_decode(acref_probability_decoder* decoder, const double* weights,
                                     uint32_t alphabet, uint32_t* symbols, size_t count) {
  return Decode(decoder, weights, alphabet, symbols, count);
}

int acref_probability_decoder_decode_float(acref_probability_decoder* decoder, const float* weights,
                                           uint32_t alphabet, uint32_t* symbols, size_t count) {
  return Decode(decoder, weights, alphabet, symbols, count);
}

void acref_probability_decoder_free(acref_probability_decoder* decoder) { delete decoder; }
