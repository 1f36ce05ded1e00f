// Coding with the caller's own steps. acref/_coding.py holds the signatures that users see.
#include <algorithm>
#include <cfenv>
#include <cmath>
#include <numeric>
#include <string_view>

#include "fast/standards/standards.h"
#include "fast/table_coder.h"
#include "python/native/parts.h"
#include "python/native/step_list.h"
#include "spec/catalog.h"
#include "spec/fail.h"
#include "spec/standards/catalog.h"

namespace acref::python {
namespace {

// The arguments that these functions share.
struct Request {
  explicit Request(PyObject* arguments) {
    if (!PyArg_ParseTuple(arguments, "OOO|s", &tables, &indexes, &subject, &engine))
      throw PythonError();
  }

  PyObject* tables = nullptr;
  PyObject* indexes = nullptr;
  PyObject* subject = nullptr;  // The symbols, or the bytes.
  const char* engine = "";
};

// `mq` is both an engine of slices and a standard's, so there the forms decide (PROTO-5).
bool MeansStandard(std::string_view engine, const StepList& steps) {
  const std::string name = Setting::Parse(engine).name();
  if (!IsStandard(name)) return false;
  return std::ranges::count(Engines(), name, &EngineInfo::name) == 0 ||
         (steps.listed() != nullptr && !steps.listed()->forms.empty());
}

// Calls visit(step) for each, and names the row in an error.
template <class Visit>
void ForEachStep(const StepList& steps, Visit&& visit) {
  size_t step = 0;
  try {
    for (; step < steps.size(); ++step) visit(step);
  } catch (const InvalidStream& error) {
    Fail<InvalidStream>("row {}: {}", step, error.what());
  } catch (const Error& error) {
    Fail("row {}: {}", step, error.what());
  }
}

template <class Visit>
void ForEachSymbol(const StepList& steps, const Array& symbols, Visit&& visit) {
  if (steps.size() != symbols.size())
    Fail("there are {} tables for {} symbols; give one for each", steps.size(), symbols.size());
  steps.CheckShapeOf(symbols);
  ForEachStep(steps, [&](size_t step) {
    WideSymbol symbol = 0;
    if (symbols.Read(step, std::span(&symbol, 1)) == 0)
      Fail("symbol {} is negative or too large", symbols.TextOfInteger(step));
    visit(step, symbol);
  });
}

template <class Coder>
void AddEntries(const Steps& steps, Coder& coder) {
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    if (steps.FormOf(entry).kind == StepKind::kFrequencies) {
      coder.Add(steps.tables[entry]);
    } else {
      coder.Add(steps.FormOf(entry));
    }
  }
}

Bytes Encoded(std::string_view engine, StepList& steps, const Array& symbols) {
  const Unlocked unlocked;
  if (!MeansStandard(engine, steps)) {
    fast::TableEncoder encoder(engine);
    ForEachSymbol(steps, symbols, [&](size_t step, WideSymbol symbol) {
      encoder.Encode(steps.TableAt(step), symbol);
    });
    return encoder.Finish().bytes;
  }
  fast::StepEncoder encoder(engine);
  const Steps* const listed = steps.listed();
  if (listed != nullptr) AddEntries(*listed, encoder);
  ForEachSymbol(steps, symbols, [&](size_t step, WideSymbol symbol) {
    if (listed == nullptr) return encoder.EncodeWith(steps.TableAt(step), symbol);
    encoder.Encode(listed->IndexAt(step), symbol);
  });
  return encoder.Finish();
}

Object Encode(PyObject* arguments, PyObject* /*keywords*/) {
  const Request request(arguments);
  StepList steps(request.tables, request.indexes);
  const Array symbols(request.subject, "symbols", Array::Holds::kIntegers);
  return BytesOf(Encoded(request.engine, steps, symbols));
}

void DecodeInto(std::string_view engine, StepList& steps, std::span<const uint8_t> bytes,
                int64_t* symbols) {
  const Unlocked unlocked;
  if (!MeansStandard(engine, steps)) {
    fast::TableDecoder decoder(bytes, engine);
    return ForEachStep(steps,
                       [&](size_t step) { symbols[step] = decoder.Decode(steps.TableAt(step)); });
  }
  fast::StepDecoder decoder(engine, bytes);
  const Steps* const listed = steps.listed();
  if (listed != nullptr) AddEntries(*listed, decoder);
  ForEachStep(steps, [&](size_t step) {
    symbols[step] = listed == nullptr ? decoder.DecodeWith(steps.TableAt(step))
                                      : decoder.Decode(listed->IndexAt(step));
  });
}

Object Decode(PyObject* arguments, PyObject* /*keywords*/) {
  const Request request(arguments);
  StepList steps(request.tables, request.indexes);
  const auto count = static_cast<int64_t>(steps.size());
  const DecodedSymbols symbols(count);
  DecodeInto(request.engine, steps, HeldBytes(request.subject).bytes(), symbols.data());
  return symbols.Like(request.tables, {&count, 1});
}

void Halve(uint64_t times, const reference::FactorSink& multiply) {
  for (; times > 63; times -= 63) multiply(1, uint64_t{1} << 63);
  multiply(1, uint64_t{1} << times);
}

// A float is a whole number over a power of two, so it is a factor as exact as any other.
void MultiplyByFloat(std::span<const double> row, WideSymbol symbol,
                     const reference::FactorSink& multiply) {
  if (!std::ranges::all_of(row, [](double p) { return p >= 0; }))
    Fail("a probability is negative or NaN");
  const double sum = std::reduce(row.begin(), row.end());
  // Half-precision floats can miss 1 by nearly this much.
  if (std::abs(sum - 1) > 0.02) Fail("the probabilities sum to {}; divide them by their sum", sum);
  if (symbol >= row.size()) Fail("symbol {} is outside the row 0..{}", symbol, row.size() - 1);
  if (row[symbol] == 0) Fail("symbol {} has the probability 0", symbol);
  int exponent = 0;
  multiply(static_cast<uint64_t>(std::frexp(row[symbol], &exponent) * 0x1p53), 1);
  Halve(53 - exponent, multiply);
}

reference::Length Measured(StepList& steps, const Array& symbols) {
  const Unlocked unlocked;
  return reference::MinusLog2([&](const reference::FactorSink& multiply) {
    ForEachSymbol(steps, symbols, [&](size_t step, WideSymbol symbol) {
      const StepForm& form = steps.FormAt(step);
      if (form.kind == StepKind::kFrequencies) {
        const Slice slice = SliceOf(steps.TableAt(step), symbol);
        multiply(slice.frequency, slice.total);
      } else if (form.kind == StepKind::kProbabilities) {
        MultiplyByFloat(form.probabilities, symbol, multiply);
      } else if (form.kind == StepKind::kBits) {
        if (form.size > kMaxPlainBits)
          Fail("`bits` is {}; it may be at most {}", form.size, kMaxPlainBits);
        CheckSymbol({}, form, symbol, step);
        Halve(form.size, multiply);
      } else {
        Fail("a step of the form `{}` has no ideal length of its own", NameOf(form.kind));
      }
    });
  });
}

// Another library may have set the processor to take tiny numbers for 0.
class DefaultFloats {
 public:
  DefaultFloats() {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultFloats() { std::fesetenv(&saved_); }

 private:
  std::fenv_t saved_{};
};

Object Measure(PyObject* arguments, PyObject* /*keywords*/) {
  const DefaultFloats floats;
  const Request request(arguments);
  StepList steps(request.tables, request.indexes);
  return TupleOf(Measured(steps, Array(request.subject, "symbols", Array::Holds::kIntegers)));
}

}  // namespace

void AddSteps(PyObject* module) {
  static PyMethodDef functions[] = {Function<Encode>("encode_steps"),
                                    Function<Decode>("decode_steps"),
                                    Function<Measure>("ideal_length"),
                                    {}};
  AddFunctions(module, functions);
}

}  // namespace acref::python
