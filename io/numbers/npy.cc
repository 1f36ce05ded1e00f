#include "io/numbers/npy.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

#include "io/numbers/symbol_file.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

constexpr std::string_view kMagic = "\x93NUMPY";
constexpr size_t kMostDimensions = 64;

std::string_view AsText(std::span<const uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

[[noreturn]] void FailHeader(std::string_view what) {
  Fail("the .npy header is damaged ({}); save the array again with numpy.save", what);
}

// The header is a Python dictionary. Returns it from the start of the key's value.
std::string_view ValueOf(std::string_view header, std::string_view key) {
  const size_t start = header.find_first_not_of(": ", header.find(':', header.find(key)));
  if (start == std::string_view::npos) FailHeader(fmt::format("no '{}'", key));
  return header.substr(start);
}

double FromHalf(uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10 & 31);
  const auto fraction = static_cast<double>(bits & 1023);
  double value =
      exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(fraction + 1024, exponent - 25);
  if (exponent == 31) value = fraction == 0 ? HUGE_VAL : std::numeric_limits<double>::quiet_NaN();
  return (bits >> 15) != 0 ? -value : value;
}

}  // namespace

bool IsNpy(std::span<const uint8_t> file) { return AsText(file).starts_with(kMagic); }

NpyArray::NpyArray(std::span<const uint8_t> file) {
  if (!IsNpy(file)) Fail("this is not a .npy or .npz file; save the array with numpy.save");
  if (file.size() < 12) FailHeader("cut short");
  if (file[6] < 1 || file[6] > 3) Fail(".npy version {} is unknown; 1 to 3 can be read", file[6]);
  const size_t start = file[6] == 1 ? 10 : 12;
  size_t length = 0;
  for (size_t i = start; i-- > 8;) length = length << 8 | file[i];
  if (length > file.size() - start) FailHeader("cut short");
  const std::string_view header = AsText(file.subspan(start, length));
  data_ = file.subspan(start + length);
  ReadType(ValueOf(header, "descr"));
  ReadShape(ValueOf(header, "shape"));
  const std::string_view order = ValueOf(header, "fortran_order");
  column_major_ = order.starts_with("True");
  if (!column_major_ && !order.starts_with("False")) FailHeader("a bad 'fortran_order'");
  if (data_.size() % width_ != 0 || data_.size() / width_ != size_) {
    Fail(
        "the .npy header promises {} elements of {} bytes, but {} bytes follow it; save one "
        "array to a new file",
        size_, width_, data_.size());
  }
}

void NpyArray::ReadType(std::string_view type) {
  constexpr std::array kTypes = {"b1", "i1", "i2", "i4", "i8", "u1",
                                 "u2", "u4", "u8", "f2", "f4", "f8"};
  const bool simple = type.size() >= 5 && type[4] == type[0] && type.find_first_of("<>|=") == 1;
  if (!simple || std::ranges::find(kTypes, type.substr(2, 2)) == kTypes.end()) {
    Fail("the .npy array has the type {}, not plain numbers; convert it with astype(int)",
         Quoted(type.substr(1, type.find_first_of("',", 1) - 1)));
  }
  big_endian_ = type[1] == '>';
  kind_ = type[2];
  width_ = static_cast<size_t>(type[3] - '0');
}

void NpyArray::ReadShape(std::string_view shape) {
  const size_t end = shape.find(')');
  if (shape[0] != '(' || end == std::string_view::npos) FailHeader("a bad 'shape'");
  constexpr std::string_view kBetween = ", L";  // Python 2 wrote 3L.
  shape = shape.substr(0, end);
  for (size_t at = shape.find_first_not_of(kBetween, 1); at != std::string_view::npos;) {
    const size_t stop = shape.find_first_of(kBetween, at);
    const int64_t length = ParseWhole(shape.substr(at, stop - at)).value_or(-1);
    if (length < 0 || shape_.size() == kMostDimensions ||
        __builtin_mul_overflow(size_, length, &size_)) {
      FailHeader("a bad 'shape'");
    }
    shape_.push_back(static_cast<uint64_t>(length));
    at = shape.find_first_not_of(kBetween, stop);
  }
}

template <class Take>
void NpyArray::ForEachBits(const Take& take) const {
  std::vector<uint64_t> strides;
  uint64_t stride = 1;
  for (const uint64_t length : shape_) strides.push_back(std::exchange(stride, stride * length));
  std::vector<uint64_t> position(shape_.size());
  uint64_t stored = 0;
  for (uint64_t index = 0; index < size_; ++index) {
    const uint8_t* const bytes = &data_[(column_major_ ? stored : index) * width_];
    uint64_t bits = 0;
    for (size_t i = 0; i < width_; ++i) bits = bits << 8 | bytes[big_endian_ ? i : width_ - 1 - i];
    take(bits, index);
    for (size_t axis = column_major_ ? shape_.size() : 0; axis-- > 0;) {
      stored += strides[axis];
      if (++position[axis] < shape_[axis]) break;
      stored -= strides[axis] * std::exchange(position[axis], 0);
    }
  }
}

int64_t NpyArray::Signed(uint64_t bits) const {
  const size_t spare = 64 - (8 * width_);
  return static_cast<int64_t>(bits << spare) >> spare;
}

double NpyArray::Real(uint64_t bits) const {
  if (kind_ == 'i') return static_cast<double>(Signed(bits));
  if (kind_ != 'f') return static_cast<double>(bits);
  if (width_ == 2) return FromHalf(bits);
  return width_ == 4 ? std::bit_cast<float>(static_cast<uint32_t>(bits))
                     : std::bit_cast<double>(bits);
}

void NpyArray::ForEachWhole(const std::function<void(int64_t, uint64_t)>& take) const {
  ForEachBits([&](uint64_t bits, uint64_t index) {
    if (kind_ == 'i') {
      take(Signed(bits), index);
    } else if (kind_ != 'f') {
      if (bits >> 63 != 0) Fail("element {}: {} is too large", index, bits);
      take(static_cast<int64_t>(bits), index);
    } else {
      const double value = Real(bits);
      if (value != std::floor(value)) Fail("element {}: {} is not a whole number", index, value);
      if (std::abs(value) >= 0x1p63) Fail("element {}: {} is too large", index, value);
      take(static_cast<int64_t>(value), index);
    }
  });
}

std::vector<double> NpyArray::Reals() const {
  std::vector<double> reals(size_);
  ForEachBits([&](uint64_t bits, uint64_t index) { reals[index] = Real(bits); });
  return reals;
}

}  // namespace acref::io
