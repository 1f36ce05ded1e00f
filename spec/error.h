// The two ways in which acref's functions fail.
#ifndef ACREF_SPEC_ERROR_H_
#define ACREF_SPEC_ERROR_H_

#include <stdexcept>

namespace acref {

// Bad usage, bad input or a failed read or write. The message names the cause and the way out.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Bytes that no encoder wrote: a damaged or cut stream or container.
class InvalidStream : public Error {
 public:
  using Error::Error;
};

}  // namespace acref

#endif  // ACREF_SPEC_ERROR_H_
