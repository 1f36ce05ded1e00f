// Coding with floats, as Python sees it.
#include <cstring>
#include <utility>

#include "python/native/parts.h"
#include "python/native/row_coders.h"
#include "spec/fail.h"

namespace acref::python {
namespace {

template <class Coder>
struct Instance {
  PyObject head;
  Coder* coder;
  bool busy;
};

template <class Coder, class... Arguments>
Object Make(PyTypeObject* type, Arguments... arguments) {
  Object self = Own(PyType_GenericAlloc(type, 0));
  reinterpret_cast<Instance<Coder>*>(self.get())->coder = new Coder(arguments...);
  return self;
}

template <class Coder>
void Destroy(PyObject* self) {
  const Object type(reinterpret_cast<PyObject*>(Py_TYPE(self)));
  delete reinterpret_cast<Instance<Coder>*>(self)->coder;
  PyObject_Free(self);
}

// A call gives up the interpreter's lock, so a second thread could enter the same coder.
template <class Coder, class Body>
PyObject* Call(PyObject* self, Body&& body) {
  auto& instance = *reinterpret_cast<Instance<Coder>*>(self);
  const bool was_busy = std::exchange(instance.busy, true);
  PyObject* const result = Guarded([&] {
    if (was_busy) Fail("another thread is using this coder; give each thread its own");
    return body(*instance.coder);
  });
  if (!was_busy) instance.busy = false;
  return result;
}

PyObject* NewEncoder(PyTypeObject* type, PyObject* arguments, PyObject* keywords) {
  return Guarded([&] {
    Parse(arguments, keywords, ":ProbabilityEncoder", {nullptr});
    return Make<RowEncoder>(type);
  });
}

PyObject* Encode(PyObject* self, PyObject* const* arguments, Py_ssize_t count) {
  if (count != 2)
    return PyErr_Format(PyExc_TypeError, "encode() takes p and symbols (%zd given)", count);
  return Call<RowEncoder>(self, [&](RowEncoder& encoder) {
    encoder.Encode(arguments[0], arguments[1]);
    return None();
  });
}

PyObject* Finish(PyObject* self, PyObject* /*unused*/) {
  return Call<RowEncoder>(self, [](RowEncoder& encoder) { return encoder.Finish(); });
}

PyObject* NewDecoder(PyTypeObject* type, PyObject* arguments, PyObject* keywords) {
  return Guarded([&] {
    PyObject* data = nullptr;
    Parse(arguments, keywords, "O:ProbabilityDecoder", {"data", nullptr}, &data);
    return Make<RowDecoder>(type, data);
  });
}

PyObject* Decode(PyObject* self, PyObject* p) {
  return Call<RowDecoder>(self, [&](RowDecoder& decoder) { return decoder.Decode(p); });
}

Object EncodeAll(PyObject* arguments, PyObject* keywords) {
  PyObject* p = nullptr;
  PyObject* symbols = nullptr;
  Parse(arguments, keywords, "OO:encode_probabilities", {"p", "symbols", nullptr}, &p, &symbols);
  RowEncoder encoder;
  encoder.Encode(p, symbols, /*whole=*/true);
  return encoder.Finish();
}

Object DecodeAll(PyObject* arguments, PyObject* keywords) {
  PyObject* p = nullptr;
  PyObject* data = nullptr;
  Parse(arguments, keywords, "OO:decode_probabilities", {"p", "data", nullptr}, &p, &data);
  return RowDecoder(data).Decode(p, /*whole=*/true);
}

template <class Coder>
void AddClass(PyObject* module, const char* name, newfunc make, PyMethodDef* methods,
              const char* doc) {
  PyType_Slot slots[] = {{Py_tp_new, reinterpret_cast<void*>(make)},
                         {Py_tp_dealloc, reinterpret_cast<void*>(Destroy<Coder>)},
                         {Py_tp_methods, methods},
                         {Py_tp_doc, const_cast<char*>(doc)},
                         {}};
  PyType_Spec spec = {name, sizeof(Instance<Coder>), 0, Py_TPFLAGS_DEFAULT, slots};
  const Object type = Own(PyType_FromSpec(&spec));
  if (PyObject_SetAttrString(module, std::strchr(name, '.') + 1, type.get()) != 0)
    throw PythonError();
}

}  // namespace

void AddProbabilities(PyObject* module) {
  static PyMethodDef encoder_methods[] = {
      {"encode", reinterpret_cast<PyCFunction>(reinterpret_cast<void*>(Encode)), METH_FASTCALL,
       R"(encode($self, p, symbols, /)
--

Codes one symbol with the row `p`, or several with one row for each.

How a message is cut into calls does not change its bytes. Rows may differ in length from
call to call. An error names the row, counted from 0 over the whole message.)"},
      {"finish", Finish, METH_NOARGS, "finish($self, /)\n--\n\nEnds the stream and returns it."},
      {}};
  AddClass<RowEncoder>(module, "acref.ProbabilityEncoder", NewEncoder, encoder_methods,
                       R"(ProbabilityEncoder()
--

Codes a message in pieces, to the bytes that encode_probabilities gives for the whole.)");

  static PyMethodDef decoder_methods[] = {{"decode", Decode, METH_O, R"(decode($self, p, /)
--

Returns the next symbol as an int if `p` is one row, and otherwise a symbol for each row.

The rows must be those that the encoder had, bit for bit.)"},
                                          {}};
  AddClass<RowDecoder>(module, "acref.ProbabilityDecoder", NewDecoder, decoder_methods,
                       R"(ProbabilityDecoder(data)
--

Decodes the bytes `data` in pieces, for a model whose next row depends on the last symbol.)");

  static PyMethodDef functions[] = {
      Function<EncodeAll>("encode_probabilities", R"(encode_probabilities(p, symbols)
--

Codes each symbol with its own row of floats, and returns the bytes.

`p` is an array, a CPU tensor or a list of rows. Its last axis is the alphabet, of up to 2**20
symbols, and its other axes are those of `symbols`. Rows need not sum to 1. The same floats
give the same bytes on every machine.

Raises Error, naming the row, for NaN, infinity, a negative value, a row of zeros, a wrong
shape, or a symbol that is outside its row or has the probability 0.)"),
      Function<DecodeAll>("decode_probabilities", R"(decode_probabilities(p, data)
--

Returns the symbols that encode_probabilities coded with the same `p`.

They come as an int64 array for an array, an int64 tensor for a tensor, and otherwise as a
list. The stream has no checksum, so other floats or damaged bytes give other symbols.)"),
      {}};
  AddFunctions(module, functions);
}

}  // namespace acref::python
