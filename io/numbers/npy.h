// Internal. Reads NumPy's .npy files, versions 1 to 3.
#ifndef ACREF_IO_NUMBERS_NPY_H_
#define ACREF_IO_NUMBERS_NPY_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace acref::io {

class NpyArray {
 public:
  // Refers to `file`, which must outlive it. Throws unless the file is a whole array of numbers.
  explicit NpyArray(std::span<const uint8_t> file);

  [[nodiscard]] uint64_t size() const { return size_; }
  [[nodiscard]] const std::vector<uint64_t>& shape() const { return shape_; }
  [[nodiscard]] bool is_float() const { return kind_ == 'f'; }

  // Both go in the order of NumPy's ravel(), the last index fastest, however the file stores it.
  // The first throws at an element that is not a whole number.
  void ForEachWhole(const std::function<void(int64_t value, uint64_t index)>& take) const;
  [[nodiscard]] std::vector<double> Reals() const;

 private:
  void ReadType(std::string_view type);
  void ReadShape(std::string_view shape);
  template <class Take>
  void ForEachBits(const Take& take) const;
  [[nodiscard]] int64_t Signed(uint64_t bits) const;
  [[nodiscard]] double Real(uint64_t bits) const;

  std::span<const uint8_t> data_;
  std::vector<uint64_t> shape_;
  uint64_t size_ = 1;
  size_t width_ = 1;
  char kind_ = 'u';  // As NumPy has them: b, i, u or f.
  bool big_endian_ = false;
  bool column_major_ = false;
};

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_NPY_H_
