// Internal. Python's references, errors and interpreter lock, in the manner of C++.
#ifndef ACREF_PYTHON_NATIVE_OBJECTS_H_
#define ACREF_PYTHON_NATIVE_OBJECTS_H_

// The stable ABI. Buffers and METH_FASTCALL joined it after Python 3.9, but in the binary form that
// they had there already, and nothing else that is newer may be used.
#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <python3.11/Python.h>

#include <cstdint>
#include <memory>
#include <span>

namespace acref::python {

// Thrown when a Python exception has been set.
struct PythonError {};

struct DropReference {
  void operator()(PyObject* object) const { Py_DecRef(object); }
};
using Object = std::unique_ptr<PyObject, DropReference>;

// Takes over the new reference that a function of Python's returned, or throws if it failed.
inline Object Own(PyObject* result) {
  if (result == nullptr) throw PythonError();
  return Object(result);
}

inline Object None() {
  Py_IncRef(Py_None);
  return Object(Py_None);
}

Object BytesOf(std::span<const uint8_t> bytes);

// Adds acref.Error and acref.InvalidStream to the module.
void AddErrors(PyObject* module);

// Sets the Python exception that stands for the C++ one being handled.
void RaiseCurrent();

// Runs the body of a function that Python calls, which no C++ exception may leave.
template <class Body>
PyObject* Guarded(Body&& body) noexcept {
  try {
    return body().release();
  } catch (...) {
    RaiseCurrent();
    return nullptr;
  }
}

// Fills `outputs` as PyArg_ParseTupleAndKeywords does. `names` ends with a null pointer.
template <class... Outputs>
void Parse(PyObject* arguments, PyObject* keywords, const char* format,
           std::initializer_list<const char*> names, Outputs*... outputs) {
  if (!PyArg_ParseTupleAndKeywords(arguments, keywords, format, const_cast<char**>(names.begin()),
                                   outputs...))
    throw PythonError();
}

// An entry of a table of functions, for one that takes keywords.
template <Object (*kFunction)(PyObject* arguments, PyObject* keywords)>
PyMethodDef Function(const char* name, const char* doc = nullptr) {
  PyObject* (*const guarded)(PyObject*, PyObject*, PyObject*) =
      [](PyObject* /*module*/, PyObject* arguments, PyObject* keywords) {
        return Guarded([&] { return kFunction(arguments, keywords); });
      };
  return {name, reinterpret_cast<PyCFunction>(reinterpret_cast<void*>(guarded)),
          METH_VARARGS | METH_KEYWORDS, doc};
}

// Lets other threads run while it lives. Python's objects may not be touched meanwhile.
class Unlocked {
 public:
  explicit Unlocked(bool worthwhile = true) : state_(worthwhile ? PyEval_SaveThread() : nullptr) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() {
    if (state_ != nullptr) Relock();
  }

 private:
  void Relock();

  PyThreadState* state_;
};

// The contents of a bytes-like object, which stay in place while this lives.
class HeldBytes {
 public:
  explicit HeldBytes(PyObject* object) {
    if (PyObject_GetBuffer(object, &buffer_, PyBUF_SIMPLE) != 0) throw PythonError();
  }
  HeldBytes(const HeldBytes&) = delete;
  HeldBytes& operator=(const HeldBytes&) = delete;
  ~HeldBytes() { PyBuffer_Release(&buffer_); }

  [[nodiscard]] std::span<const uint8_t> bytes() const {
    return {static_cast<const uint8_t*>(buffer_.buf), static_cast<size_t>(buffer_.len)};
  }

 private:
  Py_buffer buffer_;
};

}  // namespace acref::python

#endif  // ACREF_PYTHON_NATIVE_OBJECTS_H_
