#include "fuzz/targets/linked_coder.h"

#include <dlfcn.h>

#include <algorithm>

#include "conformance/subject/protocol.h"
#include "fuzz/link/acref_fuzz.h"
#include "fuzz/targets/target.h"
#include "spec/fail.h"

namespace acref::fuzz {
namespace {

using conformance::Directions;
using conformance::Hello;
using conformance::Refusal;
using WideSymbols = std::vector<WideSymbol>;

static_assert(ACREF_FUZZ_PROBABILITIES == static_cast<int>(StepKind::kProbabilities));

template <class Function>
Function* Find(void* library, const char* name) {
  void* const address = dlsym(library, name);
  if (address == nullptr) Fail("the coder does not define {}; see fuzz/link/acref_fuzz.h", name);
  return reinterpret_cast<Function*>(address);
}

// A coder with one direction need not define the other's function, which is never called.
template <class Function>
Function* FindUnless(bool absent, void* library, const char* name) {
  return absent ? nullptr : Find<Function>(library, name);
}

Bytes Written(Bytes bytes, ptrdiff_t size, const char* function) {
  if (size < 0) throw Refusal(fmt::format("{} returned -1", function));
  Require(static_cast<size_t>(size) <= bytes.size(),
          fmt::format("{} returned more than the capacity", function));
  return {bytes.begin(), bytes.begin() + size};
}

// So that ASan sees a read past the end.
Bytes Exact(std::span<const uint8_t> bytes) { return {bytes.begin(), bytes.end()}; }

class TableCoder final : public conformance::Coder {
 public:
  TableCoder(void* library, Hello hello)
      : encode_(FindUnless<decltype(acref_fuzz_encode)>(hello.directions == Directions::kDecode,
                                                        library, "acref_fuzz_encode")),
        decode_(FindUnless<decltype(acref_fuzz_decode)>(hello.directions == Directions::kEncode,
                                                        library, "acref_fuzz_decode")),
        hello_(std::move(hello)) {}

  [[nodiscard]] Hello hello() const override { return hello_; }

  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    Bytes bytes(8 * symbols.size() + 1024);
    const ptrdiff_t size = encode_(TablesOf(steps, symbols.size()).data(), symbols.data(),
                                   symbols.size(), bytes.data(), bytes.size());
    return Written(std::move(bytes), size, "acref_fuzz_encode");
  }

  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    std::vector<Symbol> symbols(count);
    if (decode_(TablesOf(steps, count).data(), Exact(bytes).data(), bytes.size(), symbols.data(),
                count) != 0)
      throw Refusal("acref_fuzz_decode returned -1");
    return symbols;
  }

 private:
  static std::vector<acref_fuzz_table> TablesOf(const Steps& steps, size_t count) {
    std::vector<acref_fuzz_table> tables(count);
    for (size_t i = 0; i < count; ++i) tables[i] = {steps.At(i).data(), steps.At(i).size()};
    return tables;
  }

  decltype(acref_fuzz_encode)* encode_;
  decltype(acref_fuzz_decode)* decode_;
  Hello hello_;
};

class StepCoder final : public conformance::WideCoder {
 public:
  StepCoder(void* library, Hello hello)
      : encode_(FindUnless<decltype(acref_fuzz_encode_steps)>(
            hello.directions == Directions::kDecode, library, "acref_fuzz_encode_steps")),
        decode_(FindUnless<decltype(acref_fuzz_decode_steps)>(
            hello.directions == Directions::kEncode, library, "acref_fuzz_decode_steps")),
        hello_(std::move(hello)) {}

  [[nodiscard]] Hello hello() const override { return hello_; }

  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override {
    return EncodeSeveral(steps, symbols, std::vector<uint64_t>{symbols.size()})[0];
  }

  WideSymbols DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                         uint64_t count) override {
    return DecodeSeveral(steps, std::vector<Bytes>{Exact(bytes)}, std::vector<uint64_t>{count});
  }

  std::vector<Bytes> EncodeSeveral(const Steps& steps, std::span<const WideSymbol> symbols,
                                   std::span<const uint64_t> lengths) override {
    std::vector<Bytes> streams;
    for (size_t i = 0, start = 0; i < lengths.size(); start += lengths[i++]) {
      Bytes bytes(16 * lengths[i] + 1024);
      const ptrdiff_t size =
          encode_(StepsOf(steps, start, lengths[i]).data(), symbols.subspan(start).data(),
                  lengths[i], i > 0 ? 1 : 0, bytes.data(), bytes.size());
      streams.push_back(Written(std::move(bytes), size, "acref_fuzz_encode_steps"));
    }
    return streams;
  }

  WideSymbols DecodeSeveral(const Steps& steps, std::span<const Bytes> streams,
                            std::span<const uint64_t> lengths) override {
    WideSymbols all;
    for (size_t i = 0; i < lengths.size(); ++i) {
      WideSymbols symbols(lengths[i]);
      if (decode_(StepsOf(steps, all.size(), lengths[i]).data(), Exact(streams[i]).data(),
                  streams[i].size(), i > 0 ? 1 : 0, symbols.data(), lengths[i]) != 0)
        throw Refusal("acref_fuzz_decode_steps returned -1");
      all.insert(all.end(), symbols.begin(), symbols.end());
    }
    return all;
  }

 private:
  static std::vector<acref_fuzz_step> StepsOf(const Steps& steps, size_t start, size_t count) {
    std::vector<acref_fuzz_step> plain(count);
    for (size_t i = 0; i < count; ++i) {
      const uint32_t entry = steps.IndexAt(start + i);
      const StepForm& form = steps.FormOf(entry);
      plain[i] = {static_cast<int>(form.kind), entry,
                  form.kind == StepKind::kBits ? form.size : steps.AlphabetOf(entry),
                  form.kind == StepKind::kFrequencies ? steps.tables[entry].data() : nullptr,
                  form.kind == StepKind::kProbabilities ? form.probabilities.data() : nullptr};
    }
    return plain;
  }

  decltype(acref_fuzz_encode_steps)* encode_;
  decltype(acref_fuzz_decode_steps)* decode_;
  Hello hello_;
};

}  // namespace

std::unique_ptr<conformance::Coder> LoadLinkedCoder(const std::string& library) {
  void* const handle = dlopen(library.c_str(), RTLD_NOW);
  if (handle == nullptr) Fail("cannot load the coder: {}", dlerror());
  const char* reply = Find<decltype(acref_fuzz_hello)>(handle, "acref_fuzz_hello")();
  Hello hello;
  try {
    hello = Resolved(conformance::ParseHello(reply == nullptr ? "" : reply));
  } catch (const std::runtime_error& error) {
    Fail("acref_fuzz_hello must give a reply to hello, as in spec/adapter.md: {}", error.what());
  }
  hello.states = false;  // A step of acref_fuzz.h has none.
  if (hello.steps != Hello().steps || hello.reuse ||
      dlsym(handle, "acref_fuzz_decode_steps") != nullptr ||
      dlsym(handle, "acref_fuzz_encode_steps") != nullptr)
    return std::make_unique<StepCoder>(handle, std::move(hello));
  return std::make_unique<TableCoder>(handle, std::move(hello));
}

}  // namespace acref::fuzz
