// The C interface to the standards' engines.
#include "fast/c/acref.h"
#include "fast/c/handle.h"
#include "fast/standards/standards.h"

namespace {

using acref::Fail;
using acref::StepForm;
using acref::Table;
using namespace acref::c;  // NOLINT(google-build-using-namespace)
namespace fast = acref::fast;

StepForm FormOf(uint32_t form, uint32_t size, std::span<const uint64_t> numbers) {
  if (form == ACREF_STEP_BITS) return StepForm::Bits(size);
  if (form == ACREF_STEP_TERMINATE) return StepForm::Terminate();
  if (form != ACREF_STEP_ADAPTIVE) Fail("the form {} is unknown; pass one of ACREF_STEP_*", form);
  for (const uint64_t number : numbers) {
    if (number > UINT32_MAX) Fail("{} is too large for a state; see the engine's page", number);
  }
  return StepForm::Adaptive(size, {numbers.begin(), numbers.end()});
}

template <class Coder>
int Add(Handle<Coder>* handle, uint32_t form, uint32_t size, const uint64_t* numbers, size_t count,
        uint32_t* entry) {
  return With(handle, [&](Coder& coder) {
    const auto given = Array(numbers, count, "numbers");
    const uint32_t added = form == ACREF_STEP_FREQUENCIES
                               ? coder.Add(Table(given.begin(), given.end()))
                               : coder.Add(FormOf(form, size, given));
    if (entry != nullptr) *entry = added;
  });
}

std::span<const uint32_t> EntriesOf(const uint32_t* entries, size_t count) {
  return Array(entries, entries == nullptr ? 0 : count, "entries");
}

// Calls `code` with each row as a table, and the row's number.
template <class Code>
void ForEachTable(const uint64_t* tables, uint32_t alphabet, size_t count, const Code& code) {
  const auto rows = Rows(tables, count, alphabet, "tables");
  Table table(alphabet);
  ForEachRow(count, [&](size_t row) {
    std::ranges::copy(rows.subspan(row * alphabet, alphabet), table.begin());
    code(table, row);
  });
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): the names are those of C.

struct acref_step_encoder : Handle<fast::StepEncoder> {};
struct acref_step_decoder : Handle<fast::StepDecoder> {};

// NOLINTEND(readability-identifier-naming)

int acref_step_encoder_new(const char* engine, acref_step_encoder** encoder) {
  return New(encoder, nullptr, 0,
             [&](const acref::Bytes&) { return fast::StepEncoder(&Needed(engine, "engine")); });
}

int acref_step_encoder_add(acref_step_encoder* encoder, uint32_t form, uint32_t size,
                           const uint64_t* numbers, size_t count, uint32_t* entry) {
  return Add(encoder, form, size, numbers, count, entry);
}

int acref_step_encoder_encode(acref_step_encoder* encoder, const uint32_t* entries,
                              const uint32_t* symbols, size_t count) {
  return With(encoder, [&](fast::StepEncoder& coder) {
    coder.EncodeMany(EntriesOf(entries, count), Array(symbols, count, "symbols"));
  });
}

int acref_step_encoder_encode_with(acref_step_encoder* encoder, const uint64_t* tables,
                                   uint32_t alphabet, const uint32_t* symbols, size_t count) {
  return With(encoder, [&](fast::StepEncoder& coder) {
    const auto message = Array(symbols, count, "symbols");
    ForEachTable(tables, alphabet, count,
                 [&](const Table& table, size_t row) { coder.EncodeWith(table, message[row]); });
  });
}

int acref_step_encoder_finish(acref_step_encoder* encoder, const uint8_t** bytes, size_t* size) {
  return With(encoder, [&](fast::StepEncoder& coder) {
    encoder->bytes = coder.Finish();
    Needed(bytes, "bytes") = encoder->bytes.data();
    Needed(size, "size") = encoder->bytes.size();
  });
}

void acref_step_encoder_free(acref_step_encoder* encoder) { delete encoder; }

int acref_step_decoder_new(const char* engine, const uint8_t* bytes, size_t size,
                           acref_step_decoder** decoder) {
  return New(decoder, bytes, size, [&](const acref::Bytes& copy) {
    return fast::StepDecoder(&Needed(engine, "engine"), copy);
  });
}

int acref_step_decoder_add(acref_step_decoder* decoder, uint32_t form, uint32_t size,
                           const uint64_t* numbers, size_t count, uint32_t* entry) {
  return Add(decoder, form, size, numbers, count, entry);
}

int acref_step_decoder_decode(acref_step_decoder* decoder, const uint32_t* entries,
                              uint32_t* symbols, size_t count) {
  return With(decoder, [&](fast::StepDecoder& coder) {
    coder.DecodeMany(EntriesOf(entries, count), Array(symbols, count, "symbols"));
  });
}

int acref_step_decoder_decode_with(acref_step_decoder* decoder, const uint64_t* tables,
                                   uint32_t alphabet, uint32_t* symbols, size_t count) {
  return With(decoder, [&](fast::StepDecoder& coder) {
    const auto message = Array(symbols, count, "symbols");
    ForEachTable(tables, alphabet, count,
                 [&](const Table& table, size_t row) { message[row] = coder.DecodeWith(table); });
  });
}

int acref_step_decoder_bits_read(acref_step_decoder* decoder, uint64_t* bits) {
  return With(decoder, [&](fast::StepDecoder& coder) { Needed(bits, "bits") = coder.BitsRead(); });
}

void acref_step_decoder_free(acref_step_decoder* decoder) { delete decoder; }
