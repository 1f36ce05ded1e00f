// Internal. The requests of the adapter protocol (spec/adapter.md), each with its newline.
#ifndef ACREF_CONFORMANCE_SUBJECT_REQUESTS_H_
#define ACREF_CONFORMANCE_SUBJECT_REQUESTS_H_

#include <cstdint>
#include <span>
#include <string>

#include "conformance/coder.h"

namespace acref::conformance {

std::string HelloRequest();
// With `lengths`, for several messages (PROTO-17).
std::string EncodeRequest(const Steps& steps, std::span<const WideSymbol> symbols,
                          std::span<const uint64_t> lengths = {});
std::string DecodeRequest(const Steps& steps, std::span<const uint8_t> bytes, uint64_t count);
std::string DecodeRequest(const Steps& steps, std::span<const Bytes> streams,
                          std::span<const uint64_t> lengths);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_REQUESTS_H_
