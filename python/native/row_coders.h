// Internal. Feeds arrays of floats to the coders of fast/probabilities.h.
#ifndef ACREF_PYTHON_NATIVE_ROW_CODERS_H_
#define ACREF_PYTHON_NATIVE_ROW_CODERS_H_

#include <cstdint>

#include "fast/probabilities.h"
#include "python/native/array.h"
#include "python/native/objects.h"

namespace acref::python {

// In both, `p` is an array of one row or many, or a list of rows. If `whole`, it stands for a whole
// message, and one row by itself is refused.

class RowEncoder {
 public:
  void Encode(PyObject* p, PyObject* symbols, bool whole = false);
  Object Finish();

 private:
  void EncodeArray(const Array& p, const Array& symbols, size_t offset);

  fast::ProbabilityEncoder encoder_;
  uint64_t rows_ = 0;
  bool broken_ = false;  // A call failed, perhaps with some of its rows coded.
};

class RowDecoder {
 public:
  explicit RowDecoder(PyObject* data) : data_(data), decoder_(data_.bytes()) {}

  Object Decode(PyObject* p, bool whole = false);

 private:
  void DecodeArray(const Array& p, int64_t* symbols);

  HeldBytes data_;
  fast::ProbabilityDecoder decoder_;
  uint64_t rows_ = 0;
  bool broken_ = false;
};

}  // namespace acref::python

#endif  // ACREF_PYTHON_NATIVE_ROW_CODERS_H_
