// Coding with a built-in model. acref/_coding.py holds the signatures that users see.
#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "fast/coder.h"
#include "python/native/array.h"
#include "python/native/parts.h"
#include "reference/coder.h"
#include "spec/catalog.h"
#include "spec/fail.h"

namespace acref::python {
namespace {

constexpr size_t kSymbolsAtOnce = 8192;

// The arguments that these functions share: (subject, count, model, engine, alphabet, contexts).
struct Request {
  explicit Request(PyObject* arguments) {
    const char* model = nullptr;
    const char* engine = nullptr;
    PyObject* alphabet = nullptr;
    PyObject* given_contexts = nullptr;
    if (!PyArg_ParseTuple(arguments, "OnssOO", &subject, &count, &model, &engine, &alphabet,
                          &given_contexts))
      throw PythonError();
    if (count < 0) Fail("count is {}; it may not be negative", count);
    plan = MakePlan(model, engine, AlphabetOf(alphabet));
    if (given_contexts != Py_None)
      contexts.emplace(given_contexts, "contexts", Array::Holds::kIntegers);
  }

  static std::optional<uint32_t> AlphabetOf(PyObject* alphabet) {
    if (alphabet == Py_None) return std::nullopt;
    const Py_ssize_t size = PyNumber_AsSsize_t(alphabet, PyExc_OverflowError);
    if (PyErr_Occurred() != nullptr) throw PythonError();
    if (size < 0 || size > kMaxAlphabet)
      Fail("alphabet is {}; a model takes up to {} symbols", size, kMaxAlphabet);
    return size;
  }

  [[nodiscard]] bool has_fast() const { return FindEngine(plan.engine.name()).has_fast; }
  [[nodiscard]] fast::Contexts naming() const {
    return contexts ? fast::Contexts::kFromCaller : fast::Contexts::kFromOrder;
  }

  void CheckContexts(size_t symbols) const {
    if (contexts && contexts->size() != symbols)
      Fail("there are {} contexts for {} symbols; give one for each", contexts->size(), symbols);
  }

  [[nodiscard]] std::vector<Context> Contexts(size_t first, size_t size) const {
    if (!contexts) return {};
    std::vector<Context> part(size);
    const size_t end = first + contexts->Read(first, std::span(part));
    if (end < first + size)
      Fail("context {} is {}; it may not be negative", end, contexts->TextOfInteger(end));
    return part;
  }

  [[nodiscard]] std::vector<Symbol> Symbols(const Array& symbols, size_t first, size_t size) const {
    std::vector<Symbol> part(size);
    const size_t end = first + symbols.Read(first, std::span(part));
    if (end < first + size) {
      Fail("symbol {} at position {} is outside the alphabet 0..{}", symbols.TextOfInteger(end),
           end, plan.alphabet - 1);
    }
    return part;
  }

  PyObject* subject = nullptr;
  Py_ssize_t count = 0;
  Plan plan;
  std::optional<Array> contexts;
};

Bytes Encoded(const Request& request, const Array& symbols) {
  const Unlocked unlocked;
  const size_t count = symbols.size();
  request.CheckContexts(count);
  CheckHasCounts(request.plan);  // The message's own would be lost to the decoder.
  if (!request.has_fast()) {
    return reference::Encode(request.plan, request.Symbols(symbols, 0, count),
                             request.Contexts(0, count))
        .bytes;
  }
  fast::Encoder encoder(request.plan, request.naming());
  for (size_t first = 0; first < count; first += kSymbolsAtOnce) {
    const size_t size = std::min(kSymbolsAtOnce, count - first);
    encoder.Encode(request.Symbols(symbols, first, size), request.Contexts(first, size));
  }
  return encoder.Finish().bytes;
}

Object Encode(PyObject* arguments, PyObject* /*keywords*/) {
  const Request request(arguments);
  return BytesOf(Encoded(request, Array(request.subject, "symbols", Array::Holds::kIntegers)));
}

std::vector<Symbol> Decoded(const Request& request, std::span<const uint8_t> bytes) {
  const Unlocked unlocked;
  request.CheckContexts(request.count);
  const auto decode = request.has_fast() ? fast::Decode : reference::Decode;
  return decode(request.plan, bytes, request.count, request.Contexts(0, request.count));
}

Object Decode(PyObject* arguments, PyObject* /*keywords*/) {
  const Request request(arguments);
  const std::vector<Symbol> symbols = Decoded(request, HeldBytes(request.subject).bytes());
  Object list = Own(PyList_New(std::ssize(symbols)));
  for (Py_ssize_t i = 0; i < std::ssize(symbols); ++i)
    PyList_SetItem(list.get(), i, Own(PyLong_FromLong(symbols[i])).release());
  return list;
}

reference::Length Measured(const Request& request, const Array& array) {
  const Unlocked unlocked;
  request.CheckContexts(array.size());
  const std::vector<Symbol> symbols = request.Symbols(array, 0, array.size());
  const std::vector<Context> contexts = request.Contexts(0, array.size());
  const Plan plan = ForMessage(request.plan, symbols);
  return reference::IdealLength(
      [&](const SliceSink& sink) { fast::ForEachSlice(plan, symbols, sink, contexts); });
}

Object Measure(PyObject* arguments, PyObject* /*keywords*/) {
  const Request request(arguments);
  return TupleOf(Measured(request, Array(request.subject, "symbols", Array::Holds::kIntegers)));
}

}  // namespace

void AddModels(PyObject* module) {
  static PyMethodDef functions[] = {Function<Encode>("encode"),
                                    Function<Decode>("decode"),
                                    Function<Measure>("model_length"),
                                    {}};
  AddFunctions(module, functions);
}

}  // namespace acref::python
