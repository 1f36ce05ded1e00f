#include "python/native/step_list.h"

#include <algorithm>
#include <vector>

#include "spec/fail.h"

namespace acref::python {
namespace {

template <class T>
std::vector<T> Integers(PyObject* object, const char* name) {
  const Array array(object, name, Array::Holds::kIntegers);
  if (array.rank() != 1) Fail("{} has the shape {}; it must be flat", name, array.ShapeText());
  std::vector<T> integers(array.size());
  const size_t valid = array.Read(0, std::span(integers));
  if (valid < integers.size())
    Fail("{} holds {}, which is negative or too large", name, array.TextOfInteger(valid));
  return integers;
}

std::vector<double> Floats(PyObject* object, const char* name) {
  const Array array(object, name, Array::Holds::kFloats);
  if (array.rank() != 1) Fail("{} has the shape {}; it must be flat", name, array.ShapeText());
  std::vector<double> floats(array.size());
  array.ReadRow(0, std::span(floats));
  return floats;
}

}  // namespace

StepList::StepList(PyObject* tables, PyObject* indexes) {
  if (indexes == Py_None) {
    rows_.emplace(tables, "tables", Array::Holds::kEither);
    if (rows_->rank() < 2 || rows_->columns() > kMaxWideAlphabet) {
      Fail("tables has the shape {}; it must have one row of up to {} numbers for each symbol",
           rows_->ShapeText(), kMaxWideAlphabet);
    }
    if (rows_->has_floats()) form_ = StepForm::Probabilities(std::vector<double>(rows_->columns()));
    return;
  }
  for (Py_ssize_t i = 0; i < PySequence_Size(tables); ++i)
    AddEntry(Own(PySequence_GetItem(tables, i)).get());
  steps_.indexes = Integers<uint32_t>(indexes, "indexes");
}

void StepList::AddEntry(PyObject* entry) {
  const char* name = nullptr;
  const char* form = nullptr;
  int size = 0;
  PyObject* numbers = nullptr;
  if (!PyArg_ParseTuple(entry, "ssiO", &name, &form, &size, &numbers)) throw PythonError();
  if (size < 0) Fail("{}: `{}` is {}; it may not be negative", name, form, size);
  const StepKind kind = StepKindNamed(form).value();
  if (kind == StepKind::kFrequencies) {
    steps_.Add(Integers<uint64_t>(numbers, name));
  } else if (kind == StepKind::kProbabilities) {
    steps_.Add(StepForm::Probabilities(Floats(numbers, name)));
  } else {
    steps_.Add(StepForm{.kind = kind,
                        .size = static_cast<uint32_t>(size),
                        .state = Integers<uint32_t>(numbers, name)});
  }
}

void StepList::CheckShapeOf(const Array& symbols) const {
  if (!rows_ || symbols.rank() < 2 || symbols.size() < 2) return;
  if (std::ranges::equal(symbols.shape(), rows_->shape().first(rows_->rank() - 1))) return;
  Fail("tables has the shape {} and symbols has {}; there must be one row for each symbol",
       rows_->ShapeText(), symbols.ShapeText());
}

const StepForm& StepList::FormAt(size_t step) {
  if (!rows_) return steps_.FormAt(step);
  if (rows_->has_floats()) rows_->ReadRow(step, std::span(form_.probabilities));
  return form_;
}

const Table& StepList::TableAt(size_t step) {
  const StepKind kind = FormAt(step).kind;
  if (kind == StepKind::kProbabilities)
    Fail("an engine takes no floats; code them with encode_probabilities");
  if (kind != StepKind::kFrequencies)
    Fail("only a standard's engine, such as cabac, takes the form `{}`", NameOf(kind));
  if (!rows_) return steps_.At(step);
  table_.resize(rows_->columns());
  const size_t first = step * table_.size();
  const size_t valid = rows_->Read(first, std::span(table_));
  if (valid < table_.size())
    Fail("frequency {} is {}; it may not be negative", valid, rows_->TextOfInteger(first + valid));
  return table_;
}

}  // namespace acref::python
