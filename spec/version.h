// The release. Stored formats have versions of their own.
#ifndef ACREF_SPEC_VERSION_H_
#define ACREF_SPEC_VERSION_H_

#include <string_view>

namespace acref {

inline constexpr std::string_view kVersion = "1.0.0";

}  // namespace acref

#endif  // ACREF_SPEC_VERSION_H_
