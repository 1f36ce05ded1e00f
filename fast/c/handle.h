// Internal. What the files of the C interface share: handles, pointers, and errors as codes.
#ifndef ACREF_FAST_C_HANDLE_H_
#define ACREF_FAST_C_HANDLE_H_

#include <array>
#include <new>
#include <span>

#include "fast/c/acref.h"
#include "fast/usable.h"
#include "spec/fail.h"
#include "spec/slice.h"

namespace acref::c {

// A coder, with the stream that it wrote or reads.
template <class Coder>
struct Handle {
  Bytes bytes;
  Coder coder;
  fast::Usable usable;  // So that a batch which fails half way cannot be continued.
};

// Fixed in size, because keeping a message must work when memory has run out.
// Hidden, or the linker gold lists it among the dynamic symbols despite the version script.
[[gnu::visibility("hidden")]] inline thread_local std::array<char, 1024> last_error{};

inline int Remember(int status, std::string_view message) noexcept {
  last_error[message.copy(last_error.data(), last_error.size() - 1)] = '\0';
  return status;
}

template <class Call>
int Guarded(const Call& call) noexcept {
  try {
    call();
    return ACREF_OK;
  } catch (const InvalidStream& error) {
    return Remember(ACREF_INVALID_STREAM, error.what());
  } catch (const Error& error) {
    return Remember(ACREF_BAD_ARGUMENT, error.what());
  } catch (const std::bad_alloc&) {
    return Remember(ACREF_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return Remember(ACREF_INTERNAL_ERROR, error.what());
  } catch (...) {
    return Remember(ACREF_INTERNAL_ERROR, "an unknown exception");
  }
}

template <class T>
T& Needed(T* pointer, const char* name) {
  if (pointer == nullptr) Fail("'{}' is a null pointer", name);
  return *pointer;
}

template <class T>
std::span<T> Array(T* pointer, size_t count, const char* name, uint32_t width = 1) {
  if (count > PTRDIFF_MAX / sizeof(T) / width)
    Fail("'{}' cannot have {} rows; was it negative?", name, count);
  return count == 0 ? std::span<T>() : std::span(&Needed(pointer, name), count * width);
}

template <class T>
std::span<T> Rows(T* pointer, size_t count, uint32_t alphabet, const char* name) {
  if (alphabet == 0 || alphabet > kMaxAlphabet) {
    Fail("an alphabet of {} symbols is outside 1..{}", alphabet, kMaxAlphabet);
  }
  return Array(pointer, count, name, alphabet);
}

// Calls `call` with each row's number, and adds that number to an error's message.
template <class Call>
void ForEachRow(size_t count, const Call& call) {
  size_t row = 0;
  try {
    for (; row < count; ++row) call(row);
  } catch (const InvalidStream& error) {
    Fail<InvalidStream>("row {}: {}", row, error.what());
  } catch (const Error& error) {
    Fail("row {}: {}", row, error.what());
  }
}

// `make` builds the coder on the handle's copy of the bytes, which a move leaves in place.
template <class Made, class Make>
int New(Made** result, const uint8_t* bytes, size_t size, const Make& make) {
  return Guarded([&] {
    Needed(result, "the place for the coder") = nullptr;
    const auto given = Array(bytes, size, "bytes");
    Bytes copy(given.begin(), given.end());
    auto coder = make(copy);
    *result = new Made{{std::move(copy), std::move(coder), {}}};
  });
}

template <class Coder, class Call>
int With(Handle<Coder>* handle, const Call& call) {
  return Guarded([&] { Needed(handle, "the coder").usable.Run([&] { call(handle->coder); }); });
}

}  // namespace acref::c

#endif  // ACREF_FAST_C_HANDLE_H_
