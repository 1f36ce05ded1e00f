#include "fast/c/acref.h"

#include <algorithm>

#include "fast/c/handle.h"
#include "fast/coder.h"
#include "fast/quantise.h"
#include "fast/table_coder.h"
#include "spec/fail.h"
#include "spec/version.h"

namespace {

using acref::Fail;
using namespace acref::c;  // NOLINT(google-build-using-namespace)
namespace fast = acref::fast;

std::string_view EngineName(const char* engine) {
  return engine == nullptr || *engine == '\0' ? acref::kDefaultEngine : engine;
}

acref::Plan PlanOf(const char* model, const char* engine, uint32_t alphabet) {
  return acref::MakePlan(model == nullptr ? "" : model, EngineName(engine), alphabet);
}

fast::Contexts ContextsOf(uint32_t flags) {
  if (flags > ACREF_OWN_CONTEXTS)
    Fail("the flags {} are unknown; pass 0 or ACREF_OWN_CONTEXTS", flags);
  return flags == 0 ? fast::Contexts::kFromOrder : fast::Contexts::kFromCaller;
}

template <class Coder>
int Finish(Handle<Coder>* handle, const uint8_t** bytes, size_t* size, uint64_t* bits) {
  return With(handle, [&](Coder& coder) {
    acref::Bitstream stream = coder.Finish();
    handle->bytes = std::move(stream.bytes);
    Needed(bytes, "bytes") = handle->bytes.data();
    Needed(size, "size") = handle->bytes.size();
    if (bits != nullptr) *bits = stream.bits;
  });
}

template <class Real>
int QuantiseRows(const Real* weights, uint32_t alphabet, size_t count, uint64_t total,
                 uint64_t* tables, double* cost_bits) {
  return Guarded([&] {
    const auto from = Rows(weights, count, alphabet, "weights");
    const auto to = Rows(tables, count, alphabet, "tables");
    double cost = 0;
    ForEachRow(count, [&](size_t row) {
      const auto given = from.subspan(row * alphabet, alphabet);
      const fast::Quantised result = cost_bits != nullptr
                                         ? fast::Quantise(given, total)
                                         : fast::Quantised{fast::QuantiseTable(given, total)};
      std::ranges::copy(result.frequencies, &to[row * alphabet]);
      cost += result.cost_bits;
    });
    if (cost_bits != nullptr) *cost_bits = cost;
  });
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): the names are those of C.

struct acref_encoder : Handle<fast::Encoder> {};
struct acref_decoder : Handle<fast::Decoder> {};
struct acref_table_encoder : Handle<fast::TableEncoder> {};
struct acref_table_decoder : Handle<fast::TableDecoder> {};

// NOLINTEND(readability-identifier-naming)

const char* acref_version() {
  return acref::kVersion.data();  // NOLINT(*-stringview-data-usage): it views a literal.
}

const char* acref_last_error() { return last_error.data(); }

int acref_encoder_new(const char* model, const char* engine, uint32_t alphabet, uint32_t flags,
                      acref_encoder** encoder) {
  return New(encoder, nullptr, 0, [&](const acref::Bytes&) {
    return fast::Encoder(PlanOf(model, engine, alphabet), ContextsOf(flags));
  });
}

int acref_encoder_encode(acref_encoder* encoder, const uint16_t* symbols, const uint64_t* contexts,
                         size_t count) {
  return With(encoder, [&](fast::Encoder& coder) {
    const auto message = Array(symbols, count, "symbols");
    coder.Encode(message, Array(contexts, contexts == nullptr ? 0 : count, "contexts"));
  });
}

int acref_encoder_finish(acref_encoder* encoder, const uint8_t** bytes, size_t* size,
                         uint64_t* bits) {
  return Finish(encoder, bytes, size, bits);
}

void acref_encoder_free(acref_encoder* encoder) { delete encoder; }

int acref_decoder_new(const char* model, const char* engine, uint32_t alphabet, uint32_t flags,
                      const uint8_t* bytes, size_t size, acref_decoder** decoder) {
  return New(decoder, bytes, size, [&](const acref::Bytes& copy) {
    return fast::Decoder(PlanOf(model, engine, alphabet), copy, ContextsOf(flags));
  });
}

int acref_decoder_decode(acref_decoder* decoder, uint16_t* symbols, const uint64_t* contexts,
                         size_t count, size_t* decoded) {
  return With(decoder, [&](fast::Decoder& coder) {
    const auto message = Array(symbols, count, "symbols");
    const size_t found =
        coder.Decode(message, Array(contexts, contexts == nullptr ? 0 : count, "contexts"));
    if (decoded != nullptr) {
      *decoded = found;
    } else if (found < count) {
      Fail("the message ended after {} of {} symbols; pass 'decoded' to allow that", found, count);
    }
  });
}

void acref_decoder_free(acref_decoder* decoder) { delete decoder; }

int acref_table_encoder_new(const char* engine, acref_table_encoder** encoder) {
  return New(encoder, nullptr, 0,
             [&](const acref::Bytes&) { return fast::TableEncoder(EngineName(engine)); });
}

int acref_table_encoder_encode(acref_table_encoder* encoder, const uint64_t* tables,
                               uint32_t alphabet, const uint16_t* symbols, size_t count) {
  return With(encoder, [&](fast::TableEncoder& coder) {
    const auto rows = Rows(tables, count, alphabet, "tables");
    const auto message = Array(symbols, count, "symbols");
    ForEachRow(count, [&](size_t row) {
      coder.Encode(rows.subspan(row * alphabet, alphabet), message[row]);
    });
  });
}

int acref_table_encoder_finish(acref_table_encoder* encoder, const uint8_t** bytes, size_t* size,
                               uint64_t* bits) {
  return Finish(encoder, bytes, size, bits);
}

void acref_table_encoder_free(acref_table_encoder* encoder) { delete encoder; }

int acref_table_decoder_new(const char* engine, const uint8_t* bytes, size_t size,
                            acref_table_decoder** decoder) {
  return New(decoder, bytes, size, [&](const acref::Bytes& copy) {
    return fast::TableDecoder(copy, EngineName(engine));
  });
}

int acref_table_decoder_decode(acref_table_decoder* decoder, const uint64_t* tables,
                               uint32_t alphabet, uint16_t* symbols, size_t count) {
  return With(decoder, [&](fast::TableDecoder& coder) {
    const auto rows = Rows(tables, count, alphabet, "tables");
    const auto message = Array(symbols, count, "symbols");
    ForEachRow(count, [&](size_t row) {
      message[row] = static_cast<uint16_t>(coder.Decode(rows.subspan(row * alphabet, alphabet)));
    });
  });
}

void acref_table_decoder_free(acref_table_decoder* decoder) { delete decoder; }

int acref_max_total(const char* engine, uint64_t* total) {
  return Guarded(
      [&] { Needed(total, "total") = acref::MaxTotal(acref::MakeEngine(EngineName(engine))); });
}

int acref_quantise(const double* weights, uint32_t alphabet, size_t count, uint64_t total,
                   uint64_t* tables, double* cost_bits) {
  return QuantiseRows(weights, alphabet, count, total, tables, cost_bits);
}

int acref_quantise_float(const float* weights, uint32_t alphabet, size_t count, uint64_t total,
                         uint64_t* tables, double* cost_bits) {
  return QuantiseRows(weights, alphabet, count, total, tables, cost_bits);
}
