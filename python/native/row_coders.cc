#include "python/native/row_coders.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "spec/fail.h"

namespace acref::python {
namespace {

using Holds = Array::Holds;

// Fewer floats take under a microsecond, and getting the lock back from a busy thread takes 5 ms.
constexpr size_t kWorthUnlocking = 4096;

bool IsListOfRows(PyObject* p) {
  if (!PyList_Check(p) && !PyTuple_Check(p)) return false;
  return PySequence_Size(p) == 0 || PySequence_Check(Own(PySequence_GetItem(p, 0)).get());
}

// Calls visit(row, index) for the first `count` rows of a list. `position` is that of the first.
template <class Visit>
void ForEachListed(PyObject* p, size_t count, uint64_t position, Visit&& visit) {
  size_t columns = 0;
  for (size_t i = 0; i < count; ++i) {
    const Array row(Own(PySequence_GetItem(p, static_cast<Py_ssize_t>(i))).get(),
                    fmt::format("row {} of p", position + i).c_str(), Holds::kFloats);
    if (i == 0) columns = row.columns();
    if (row.rank() != 1 || row.columns() != columns) {
      Fail("row {} has the shape {}; each row of a list must have the shape ({},)", position + i,
           row.ShapeText(), columns);
    }
    visit(row, i);
  }
}

void CheckShape(const Array& p, bool whole, uint64_t position) {
  if (p.rank() < (whole ? 2 : 1)) {
    Fail("p has the shape {}; it must have one row for each symbol, as in (symbols, alphabet)",
         p.ShapeText());
  }
  if (p.rows() > 0 && (p.columns() == 0 || p.columns() > fast::kMaxProbabilities)) {
    Fail("row {} has {} probabilities, as p has the shape {}; a row must have from 1 to {}",
         position, p.columns(), p.ShapeText(), fast::kMaxProbabilities);
  }
}

void CheckCount(size_t rows, size_t symbols, uint64_t position, bool transposed = false) {
  if (rows == symbols) return;
  Fail(
      "row {} {}: the number of rows is {} and that of symbols is {}; give one row for each "
      "symbol{}",
      position + std::min(rows, symbols), rows > symbols ? "has no symbol" : "is missing", rows,
      symbols, transposed ? ", as p.T has" : "");
}

// Calls visit(floats, first, count) for runs of up to kBatch rows, in place wherever they can be.
template <class T, class Visit>
void ForEachRunOf(const Array& p, Visit&& visit) {
  const size_t in_place = p.RowsInPlace<T>();
  std::vector<T> gathered(in_place == 0 && p.rows() > 0 ? p.columns() : 0);
  const Unlocked unlocked(p.size() >= kWorthUnlocking);
  for (size_t first = 0; first < p.rows();) {
    const size_t count = std::clamp<size_t>(std::min(in_place, p.rows() - first), 1, kBatch);
    const T* floats = gathered.data();
    if (in_place > 0) {
      floats = reinterpret_cast<const T*>(p.RowAt(first));
    } else {
      p.ReadRow(first, std::span(gathered));
    }
    visit(std::span(floats, count * p.columns()), first, count);
    first += count;
  }
}

template <class Visit>
void ForEachRun(const Array& p, Visit&& visit) {
  if (p.item_bytes() == sizeof(double)) return ForEachRunOf<double>(p, visit);
  ForEachRunOf<float>(p, visit);
}

[[noreturn]] void FailAfterError() { Fail("this coder has failed before; make a new one"); }

}  // namespace

void RowEncoder::Encode(PyObject* p, PyObject* symbols, bool whole) {
  if (broken_) FailAfterError();
  const Array coded(symbols, "symbols", Holds::kIntegers);
  if (IsListOfRows(p)) {
    CheckCount(PySequence_Size(p), coded.size(), rows_);
    ForEachListed(p, coded.size(), rows_, [&](const Array& row, size_t index) {
      broken_ = true;
      EncodeArray(row, coded, index);
    });
  } else {
    const Array rows(p, "p", Holds::kFloats);
    CheckShape(rows, whole, rows_);
    CheckCount(rows.rows(), coded.size(), rows_,
               rows.rank() == 2 && rows.columns() == coded.size());
    if (coded.rank() > 1 && coded.size() > 1 &&
        !std::ranges::equal(coded.shape(), rows.shape().first(rows.rank() - 1))) {
      Fail("p has the shape {} and symbols has {}; there must be one row for each symbol",
           rows.ShapeText(), coded.ShapeText());
    }
    broken_ = true;
    EncodeArray(rows, coded, 0);
  }
  broken_ = false;
}

void RowEncoder::EncodeArray(const Array& p, const Array& symbols, size_t offset) {
  ForEachRun(p, [&](auto floats, size_t first, size_t count) {
    std::array<uint32_t, kBatch> batch;
    const size_t valid = symbols.Read(offset + first, std::span(batch).first(count));
    if (valid < count) {
      Fail("row {}: symbol {} is negative or too large; this row has {} probabilities",
           rows_ + valid, symbols.TextOfInteger(offset + first + valid), p.columns());
    }
    if (count == 1) {
      encoder_.Encode(floats, batch[0]);
    } else {
      encoder_.Encode(floats, p.columns(), std::span(batch).first(count));
    }
    rows_ += count;
  });
}

Object RowEncoder::Finish() {
  if (broken_) FailAfterError();
  return BytesOf(encoder_.Finish());
}

Object RowDecoder::Decode(PyObject* p, bool whole) {
  if (broken_) FailAfterError();
  if (IsListOfRows(p)) {
    const int64_t count = PySequence_Size(p);
    const DecodedSymbols symbols(count);
    ForEachListed(p, count, rows_, [&](const Array& row, size_t index) {
      broken_ = true;
      DecodeArray(row, symbols.data() + index);
    });
    broken_ = false;
    return symbols.Like(p, {&count, 1});
  }
  const Array rows(p, "p", Holds::kFloats);
  CheckShape(rows, whole, rows_);
  if (rows.rank() == 1) {
    int64_t symbol = 0;
    DecodeArray(rows, &symbol);
    return Own(PyLong_FromLongLong(symbol));
  }
  const DecodedSymbols symbols(rows.rows());
  DecodeArray(rows, symbols.data());
  return symbols.Like(p, rows.shape().first(rows.rank() - 1));
}

void RowDecoder::DecodeArray(const Array& p, int64_t* symbols) {
  ForEachRun(p, [&](auto floats, size_t first, size_t count) {
    if (count == 1) {
      symbols[first] = decoder_.Decode(floats);
    } else {
      std::array<uint32_t, kBatch> batch;
      decoder_.Decode(floats, p.columns(), std::span(batch).first(count));
      std::copy_n(batch.begin(), count, symbols + first);
    }
    rows_ += count;
  });
}

}  // namespace acref::python
