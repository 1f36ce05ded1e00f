#include "python/native/objects.h"

#include <unistd.h>

#include <cstring>
#include <new>

#include "spec/error.h"

namespace acref::python {
namespace {

PyObject* error_type = nullptr;
PyObject* invalid_stream_type = nullptr;

PyObject* AddError(PyObject* module, const char* name, const char* doc, PyObject* base) {
  PyObject* const type = Own(PyErr_NewExceptionWithDoc(name, doc, base, nullptr)).release();
  if (PyObject_SetAttrString(module, std::strchr(name, '.') + 1, type) != 0) throw PythonError();
  return type;
}

// A message may quote part of a character.
void Raise(PyObject* type, const char* message) { PyErr_Format(type, "%s", message); }

}  // namespace

Object BytesOf(std::span<const uint8_t> bytes) {
  return Own(PyBytes_FromStringAndSize(reinterpret_cast<const char*>(bytes.data()),
                                       static_cast<Py_ssize_t>(bytes.size())));
}

void AddErrors(PyObject* module) {
  error_type = AddError(module, "acref.Error",
                        "Bad usage or bad input. The message names the cause and the way out.",
                        PyExc_ValueError);
  invalid_stream_type =
      AddError(module, "acref.InvalidStream", "Bytes that no encoder wrote.", error_type);
}

void RaiseCurrent() {
  try {
    throw;
  } catch (const PythonError&) {
  } catch (const InvalidStream& error) {
    Raise(invalid_stream_type, error.what());
  } catch (const Error& error) {
    Raise(error_type, error.what());
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::length_error&) {
    PyErr_NoMemory();
  } catch (const std::exception& error) {
    Raise(PyExc_RuntimeError, error.what());
  }
}

// When Python exits, it ends a daemon thread here by unwinding its stack. Our destructors would
// then touch objects without the lock, so the thread waits for the end of the process instead.
[[gnu::noinline]] void Unlocked::Relock() {
  struct Parking {
    ~Parking() {
      while (unwinding) pause();
    }
    bool unwinding = true;
  } parking;
  PyEval_RestoreThread(state_);
  parking.unwinding = false;
}

}  // namespace acref::python
