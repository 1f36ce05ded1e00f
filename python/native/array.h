// Internal. Reads the numbers of an array or a tensor where they lie, with any strides.
#ifndef ACREF_PYTHON_NATIVE_ARRAY_H_
#define ACREF_PYTHON_NATIVE_ARRAY_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "python/native/objects.h"

namespace acref::python {

// How many symbols are converted at a time.
inline constexpr size_t kBatch = 512;

// Making and destroying one needs the interpreter's lock. Reading it does not.
class Array {
 public:
  enum class Holds : uint8_t { kFloats, kIntegers, kEither };
  enum class Kind : uint8_t { kSigned, kUnsigned, kFloat, kBrainFloat, kOther };

  // `name` is the argument's, for errors. What has no buffer goes through acref._arrays.view.
  Array(PyObject* object, const char* name, Holds holds);
  Array(const Array&) = delete;
  Array& operator=(const Array&) = delete;

  [[nodiscard]] bool has_floats() const { return kind_ >= Kind::kFloat; }
  [[nodiscard]] size_t item_bytes() const { return item_bytes_; }
  [[nodiscard]] size_t rank() const { return rank_; }
  [[nodiscard]] std::span<const int64_t> shape() const { return {shape_.data(), rank_}; }
  [[nodiscard]] std::string ShapeText() const;
  [[nodiscard]] size_t size() const { return rows_ * columns_; }

  // A row runs along the last axis. Rows are numbered as if the other axes were flattened.
  [[nodiscard]] size_t rows() const { return rows_; }
  [[nodiscard]] size_t columns() const { return columns_; }

  // How many rows from any one on can be read in place as an array of T: all, 1 or 0.
  template <class T>
  [[nodiscard]] size_t RowsInPlace() const {
    return item_bytes_ != sizeof(T) || !dense_rows_ ? 0 : dense_ ? rows_ : 1;
  }
  [[nodiscard]] const std::byte* RowAt(size_t row) const;

  // One row of floats. T is at least as wide as they are, so each is converted exactly.
  template <class T>
  void ReadRow(size_t row, std::span<T> floats) const;

  // Integers, from `first` in the flattened array. Returns how many were read before the first
  // that is negative or too large for T.
  template <class T>
  [[nodiscard]] size_t Read(size_t first, std::span<T> integers) const;
  [[nodiscard]] std::string TextOfInteger(size_t index) const;

 private:
  static constexpr size_t kMaxRank = 64;

  struct Buffer {
    Buffer() { view.obj = nullptr; }
    ~Buffer() { PyBuffer_Release(&view); }
    Py_buffer view;
  };

  bool TakeInteger(PyObject* object);
  bool TakeBuffer(PyObject* object);
  void TakeTensor(PyObject* capsule);
  void SetAxes(size_t rank, const int64_t* shape, const int64_t* strides, int64_t stride_bytes);
  template <class Visit>
  auto WithIntegerType(Visit&& visit) const;

  int64_t integer_ = 0;  // A plain int is an array with no axes.
  Object view_;
  Buffer buffer_;
  const std::byte* data_ = nullptr;
  Kind kind_ = Kind::kOther;
  size_t item_bytes_ = 0;
  size_t rank_ = 0;
  std::array<int64_t, kMaxRank> shape_;
  std::array<int64_t, kMaxRank> strides_;  // In bytes.
  size_t rows_ = 1;
  size_t columns_ = 1;
  int64_t column_stride_ = 0;
  bool dense_rows_ = true;  // Each row is aligned, and has no gaps.
  bool dense_ = true;       // So has the whole.
};

// Room for decoded symbols, which then become an array of the kind that the caller uses.
class DecodedSymbols {
 public:
  explicit DecodedSymbols(size_t count);

  [[nodiscard]] int64_t* data() const { return data_; }
  [[nodiscard]] Object Like(PyObject* example, std::span<const int64_t> shape) const;

 private:
  Object bytes_;
  int64_t* data_;
};

}  // namespace acref::python

#endif  // ACREF_PYTHON_NATIVE_ARRAY_H_
