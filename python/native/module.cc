// acref._native. Its stub, python/acref/_native.pyi, lists what it holds.
#include <sys/prctl.h>

#include <string>

#include "conformance/subject/hello_keys.h"
#include "python/native/parts.h"
#include "spec/version.h"

namespace acref::python {
namespace {

Object HelloKeys(PyObject* /*arguments*/, PyObject* /*keywords*/) {
  std::string keys = "steps directions past_end";
  const conformance::Hello hello;
  conformance::ForEachPlainKey(
      hello, [&](const char* key, const auto& /*field*/) { (keys += ' ') += key; });
  return Own(PyUnicode_Split(Own(PyUnicode_FromString(keys.c_str())).get(), nullptr, -1));
}

Object AdoptOrphans(PyObject* /*arguments*/, PyObject* /*keywords*/) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  return None();
}

Object MakeModule() {
  static PyMethodDef functions[] = {
      Function<HelloKeys>("hello_keys", "hello_keys()\n--\n\nThe keys that a hello may have."),
      Function<AdoptOrphans>("adopt_orphans",
                             "adopt_orphans()\n--\n\n"
                             "Makes this process the parent of its orphaned descendants."),
      {}};
  static PyModuleDef definition = {PyModuleDef_HEAD_INIT,
                                   "acref._native",
                                   "acref's C++ code.",
                                   -1,
                                   functions,
                                   nullptr,
                                   nullptr,
                                   nullptr,
                                   nullptr};
  Object module = Own(PyModule_Create(&definition));
  if (PyModule_AddStringConstant(module.get(), "version", std::string(kVersion).c_str()) != 0)
    throw PythonError();
  AddErrors(module.get());
  AddProbabilities(module.get());
  AddModels(module.get());
  AddSteps(module.get());
  return module;
}

}  // namespace
}  // namespace acref::python

PyMODINIT_FUNC PyInit__native() { return acref::python::Guarded(acref::python::MakeModule); }
