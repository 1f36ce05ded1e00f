// Internal. The steps of a message, from the `tables` of a Python caller.
#ifndef ACREF_PYTHON_NATIVE_STEP_LIST_H_
#define ACREF_PYTHON_NATIVE_STEP_LIST_H_

#include <cstddef>
#include <optional>

#include "python/native/array.h"
#include "python/native/objects.h"
#include "spec/steps.h"

namespace acref::python {

// Making and destroying one needs the interpreter's lock. Reading it does not.
class StepList {
 public:
  // If `indexes` is None, `tables` is an array with a row for each step. Otherwise it lists the
  // entries, each as (name, form, size, numbers), and `indexes` picks one for each step.
  StepList(PyObject* tables, PyObject* indexes);

  [[nodiscard]] size_t size() const { return rows_ ? rows_->rows() : steps_.indexes.size(); }
  // Null for an array.
  [[nodiscard]] const Steps* listed() const { return rows_ ? nullptr : &steps_; }

  // Throws if both are arrays of several dimensions that do not match.
  void CheckShapeOf(const Array& symbols) const;

  // For an array, each result lasts until the next call.
  const StepForm& FormAt(size_t step);
  // Throws if the step has another form than frequencies.
  const Table& TableAt(size_t step);

 private:
  void AddEntry(PyObject* entry);

  Steps steps_;
  std::optional<Array> rows_;
  Table table_;
  StepForm form_;
};

}  // namespace acref::python

#endif  // ACREF_PYTHON_NATIVE_STEP_LIST_H_
