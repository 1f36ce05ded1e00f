// Internal. The parts of the module acref._native. Each adds its functions and classes to it.
#ifndef ACREF_PYTHON_NATIVE_PARTS_H_
#define ACREF_PYTHON_NATIVE_PARTS_H_

#include "python/native/objects.h"
#include "reference/length.h"

namespace acref::python {

void AddProbabilities(PyObject* module);
void AddModels(PyObject* module);
void AddSteps(PyObject* module);

// `functions` ends with an empty entry, and lives for ever.
inline void AddFunctions(PyObject* module, PyMethodDef* functions) {
  if (PyModule_AddFunctions(module, functions) != 0) throw PythonError();
}

// The fields of acref.Length.
inline Object TupleOf(const reference::Length& length) {
  return Own(Py_BuildValue("dll", length.bits(), length.floor, length.ceiling));
}

}  // namespace acref::python

#endif  // ACREF_PYTHON_NATIVE_PARTS_H_
