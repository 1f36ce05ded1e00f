#include "fast/c/acref.h"

#include <algorithm>
#include <array>
#include <new>

#include "fast/coder.h"
#include "fast/quantise.h"
#include "fast/table_coder.h"
#include "fast/usable.h"
#include "spec/fail.h"
#include "spec/version.h"

namespace {

using acref::Fail;
namespace fast = acref::fast;

// A coder, with the stream that it wrote or reads.
template <class Coder>
struct Handle {
  acref::Bytes bytes;
  Coder coder;
  fast::Usable usable;  // So that a batch which fails half way cannot be continued.
};

// Fixed in size, because keeping a message must work when memory has run out.
thread_local std::array<char, 1024> last_error{};

int Remember(int status, std::string_view message) noexcept {
  last_error[message.copy(last_error.data(), last_error.size() - 1)] = '\0';
  return status;
}

template <class Call>
int Guarded(const Call& call) noexcept {
  try {
    call();
    return ACREF_OK;
  } catch (const acref::InvalidStream& error) {
    return Remember(ACREF_INVALID_STREAM, error.what());
  } catch (const acref::Error& error) {
    return Remember(ACREF_BAD_ARGUMENT, error.what());
  } catch (const std::bad_alloc&) {
    return Remember(ACREF_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return Remember(ACREF_INTERNAL_ERROR, error.what());
  } catch (...) {
    return Remember(ACREF_INTERNAL_ERROR, "an unknown exception");
  }
}

template <class T>
T& Needed(T* pointer, const char* name) {
  if (pointer == nullptr) Fail("'{}' is a null pointer", name);
  return *pointer;
}

template <class T>
std::span<T> Array(T* pointer, size_t count, const char* name, uint32_t width = 1) {
  if (count > PTRDIFF_MAX / sizeof(T) / width)
    Fail("'{}' cannot have {} rows; was it negative?", name, count);
  return count == 0 ? std::span<T>() : std::span(&Needed(pointer, name), count * width);
}

template <class T>
std::span<T> Rows(T* pointer, size_t count, uint32_t alphabet, const char* name) {
  if (alphabet == 0 || alphabet > acref::kMaxAlphabet) {
    Fail("an alphabet of {} symbols is outside 1..{}", alphabet, acref::kMaxAlphabet);
  }
  return Array(pointer, count, name, alphabet);
}

// Calls `call` with each row's number, and adds that number to an error's message.
template <class Call>
void ForEachRow(size_t count, const Call& call) {
  size_t row = 0;
  try {
    for (; row < count; ++row) call(row);
  } catch (const acref::InvalidStream& error) {
    Fail<acref::InvalidStream>("row {}: {}", row, error.what());
  } catch (const acref::Error& error) {
    Fail("row {}: {}", row, error.what());
  }
}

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

// `make` builds the coder on the handle's copy of the bytes, which a move leaves in place.
template <class Made, class Make>
int New(Made** result, const uint8_t* bytes, size_t size, const Make& make) {
  return Guarded([&] {
    Needed(result, "the place for the coder") = nullptr;
    const auto given = Array(bytes, size, "bytes");
    acref::Bytes copy(given.begin(), given.end());
    auto coder = make(copy);
    *result = new Made{{std::move(copy), std::move(coder), {}}};
  });
}

template <class Coder, class Call>
int With(Handle<Coder>* handle, const Call& call) {
  return Guarded([&] { Needed(handle, "the coder").usable.Run([&] { call(handle->coder); }); });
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
