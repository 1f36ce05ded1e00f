#include "python/native/array.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <new>
#include <string_view>
#include <utility>

#include "spec/fail.h"

namespace acref::python {
namespace {

using Kind = Array::Kind;

// DLPack's DLTensor, with which the contents of a capsule named "dltensor" begin.
struct Tensor {
  const std::byte* data;
  int32_t device_type;
  int32_t device_id;
  int32_t rank;
  uint8_t type_code;
  uint8_t type_bits;
  uint16_t type_lanes;
  const int64_t* shape;
  const int64_t* strides;  // In items; null if it is dense.
  uint64_t byte_offset;
};

constexpr int32_t kProcessorMemory = 1;
constexpr int32_t kPinnedMemory = 3;
constexpr std::array<Kind, 5> kTensorKinds = {Kind::kSigned, Kind::kUnsigned, Kind::kFloat,
                                              Kind::kOther, Kind::kBrainFloat};

// acref._arrays, which knows the libraries of arrays.
PyObject* Libraries() {
  static PyObject* module = nullptr;  // Importing can switch threads, so no guard may be held.
  if (module == nullptr) module = Own(PyImport_ImportModule("acref._arrays")).release();
  return module;
}

// The letters are those of Python's struct module.
Kind KindOfFormat(std::string_view format) {
  static_assert(std::endian::native == std::endian::little);
  if (format.size() == 2 && (format[0] == '@' || format[0] == '=' || format[0] == '<'))
    format.remove_prefix(1);
  if (format.size() != 1) return Kind::kOther;
  const auto among = [&](std::string_view set) { return std::ranges::count(set, format[0]) > 0; };
  if (among("fde")) return Kind::kFloat;
  if (among("bhilqn")) return Kind::kSigned;
  return among("BHILQN?") ? Kind::kUnsigned : Kind::kOther;
}

template <class T>
T Load(const std::byte* item) {
  T value;
  std::memcpy(&value, item, sizeof value);
  return value;
}

float FromHalf(uint32_t bits) {
  const uint32_t magnitude = bits & 0x7FFF;
  float value = static_cast<float>(magnitude) * 0x1p-24F;  // If it is subnormal.
  if (magnitude >= 0x400)
    value = std::bit_cast<float>((magnitude << 13) + ((magnitude >= 0x7C00 ? 224U : 112U) << 23));
  return bits == magnitude ? value : -value;
}

}  // namespace

Array::Array(PyObject* object, const char* name, Holds holds) {
  if (!TakeInteger(object) && !TakeBuffer(object)) {
    view_ = Own(PyObject_CallMethod(Libraries(), "view", "Osi", object, name,
                                    static_cast<int>(holds == Holds::kFloats)));
    if (!TakeBuffer(view_.get())) TakeTensor(view_.get());
  }
  if (kind_ == Kind::kOther ||
      (holds != Holds::kEither && has_floats() != (holds == Holds::kFloats))) {
    Own(PyObject_CallMethod(Libraries(), "refuse", "Osi", object, name,
                            static_cast<int>(holds == Holds::kFloats)));
  }
}

bool Array::TakeInteger(PyObject* object) {
  if (!PyLong_Check(object)) return false;
  int overflow = 0;
  integer_ = PyLong_AsLongLongAndOverflow(object, &overflow);
  if (overflow != 0) return false;
  data_ = reinterpret_cast<const std::byte*>(&integer_);
  kind_ = Kind::kSigned;
  item_bytes_ = sizeof integer_;
  return true;
}

bool Array::TakeBuffer(PyObject* object) {
  Py_buffer& view = buffer_.view;
  if (!PyObject_CheckBuffer(object)) return false;
  if (PyObject_GetBuffer(object, &view, PyBUF_RECORDS_RO) != 0) {
    PyErr_Clear();  // It may have another way to share its numbers.
    view.obj = nullptr;
    return false;
  }
  data_ = static_cast<const std::byte*>(view.buf);
  kind_ = KindOfFormat(view.format == nullptr ? "B" : view.format);
  item_bytes_ = view.itemsize;
  SetAxes(view.ndim, view.shape, view.strides, 1);
  return true;
}

void Array::TakeTensor(PyObject* capsule) {
  const auto* const tensor = static_cast<const Tensor*>(PyCapsule_GetPointer(capsule, "dltensor"));
  if (tensor == nullptr) throw PythonError();
  if (tensor->device_type != kProcessorMemory && tensor->device_type != kPinnedMemory)
    Fail("the tensor is not in the processor's memory; copy it there first");
  data_ = tensor->data + tensor->byte_offset;
  item_bytes_ = tensor->type_bits / 8;
  if (tensor->type_code < kTensorKinds.size() && tensor->type_lanes == 1)
    kind_ = kTensorKinds[tensor->type_code];
  constexpr uint8_t kBoolean = 6;
  if (tensor->type_code == kBoolean) kind_ = Kind::kUnsigned;
  SetAxes(tensor->rank, tensor->shape, tensor->strides, static_cast<int64_t>(item_bytes_));
}

void Array::SetAxes(size_t rank, const int64_t* shape, const int64_t* strides,
                    int64_t stride_bytes) {
  if (rank > kMaxRank) Fail("the array has {} axes; the most is {}", rank, kMaxRank);
  if (!std::has_single_bit(item_bytes_) || item_bytes_ > 8 || (has_floats() && item_bytes_ == 1))
    kind_ = Kind::kOther;
  rank_ = rank;
  auto address_bits = reinterpret_cast<uintptr_t>(data_);
  auto dense_stride = static_cast<int64_t>(item_bytes_);
  for (size_t axis = rank; axis-- > 0;) {
    shape_[axis] = shape[axis];
    strides_[axis] = strides == nullptr ? dense_stride : strides[axis] * stride_bytes;
    address_bits |= strides_[axis];
    dense_ = dense_ && (strides_[axis] == dense_stride || shape[axis] == 1);
    dense_stride *= shape[axis];
    if (axis + 1 < rank) {
      rows_ *= shape[axis];
    } else {
      columns_ = shape[axis];
      column_stride_ = strides_[axis];
      dense_rows_ = dense_;
    }
  }
  dense_rows_ = dense_rows_ && (address_bits & (item_bytes_ - 1)) == 0;
}

std::string Array::ShapeText() const {
  std::string text;
  for (const int64_t size : shape()) text += fmt::format("{}{}", text.empty() ? "" : ", ", size);
  return fmt::format("({}{})", text, rank_ == 1 ? "," : "");
}

const std::byte* Array::RowAt(size_t row) const {
  if (rank_ < 2) return data_;
  auto rest = static_cast<int64_t>(row);
  int64_t offset = 0;
  for (size_t axis = rank_ - 2; axis > 0; --axis) {
    offset += rest % shape_[axis] * strides_[axis];
    rest /= shape_[axis];
  }
  return data_ + offset + rest * strides_[0];
}

template <class T>
void Array::ReadRow(size_t row, std::span<T> floats) const {
  auto read_row = [&, item = RowAt(row)](auto read) mutable {
    for (T& value : floats)
      value = static_cast<T>(read(std::exchange(item, item + column_stride_)));
  };
  if (item_bytes_ == 8) return read_row([](auto* item) { return Load<double>(item); });
  if (item_bytes_ == 4) return read_row([](auto* item) { return Load<float>(item); });
  if (kind_ == Kind::kFloat)
    return read_row([](auto* item) { return FromHalf(Load<uint16_t>(item)); });
  read_row([](auto* item) { return std::bit_cast<float>(uint32_t{Load<uint16_t>(item)} << 16); });
}

template <class Visit>
auto Array::WithIntegerType(Visit&& visit) const {
  const bool is_signed = kind_ == Kind::kSigned;
  if (item_bytes_ == 8) return is_signed ? visit(int64_t{}) : visit(uint64_t{});
  if (item_bytes_ == 4) return is_signed ? visit(int32_t{}) : visit(uint32_t{});
  if (item_bytes_ == 2) return is_signed ? visit(int16_t{}) : visit(uint16_t{});
  return is_signed ? visit(int8_t{}) : visit(uint8_t{});
}

template <class T>
size_t Array::Read(size_t first, std::span<T> integers) const {
  return WithIntegerType([&]<class Stored>(Stored /*type*/) {
    size_t done = 0;
    while (done < integers.size()) {
      const size_t column = (first + done) % columns_;
      const size_t end = std::min(integers.size(), done + columns_ - column);
      const int64_t stride = column_stride_;
      const std::byte* item =
          RowAt((first + done) / columns_) + static_cast<int64_t>(column) * stride;
      for (; done < end; ++done, item += stride) {
        const auto value = Load<Stored>(item);
        if (!std::in_range<T>(value)) return done;
        integers[done] = static_cast<T>(value);
      }
    }
    return done;
  });
}

std::string Array::TextOfInteger(size_t index) const {
  const std::byte* const item =
      RowAt(index / columns_) + static_cast<int64_t>(index % columns_) * column_stride_;
  return WithIntegerType(
      [&]<class Stored>(Stored /*type*/) { return std::to_string(Load<Stored>(item)); });
}

template void Array::ReadRow(size_t, std::span<float>) const;
template void Array::ReadRow(size_t, std::span<double>) const;
template size_t Array::Read(size_t, std::span<uint16_t>) const;
template size_t Array::Read(size_t, std::span<uint32_t>) const;
template size_t Array::Read(size_t, std::span<uint64_t>) const;

DecodedSymbols::DecodedSymbols(size_t count) {
  if (count > PY_SSIZE_T_MAX / sizeof(int64_t)) throw std::bad_alloc();
  bytes_ =
      Own(PyByteArray_FromStringAndSize(nullptr, static_cast<Py_ssize_t>(count * sizeof(int64_t))));
  data_ = reinterpret_cast<int64_t*>(PyByteArray_AsString(bytes_.get()));
}

Object DecodedSymbols::Like(PyObject* example, std::span<const int64_t> shape) const {
  const Object sizes = Own(PyList_New(0));
  for (const int64_t size : shape) {
    if (PyList_Append(sizes.get(), Own(PyLong_FromLongLong(size)).get()) != 0) throw PythonError();
  }
  return Own(
      PyObject_CallMethod(Libraries(), "symbols_like", "OOO", example, bytes_.get(), sizes.get()));
}

}  // namespace acref::python
