// Internal. Other people's coders of the standards, from Debian's libraries, behind one interface.
// They are for tests alone: x264 is under the GPL.
#ifndef ACREF_PROOFS_TESTS_CONFORMANCE_ORACLES_ORACLE_H_
#define ACREF_PROOFS_TESTS_CONFORMANCE_ORACLES_ORACLE_H_

#include <span>
#include <string>
#include <vector>

#include "spec/standards/catalog.h"

namespace acref::oracles {

struct Oracle {
  std::string name;    // Letters, digits and underscores.
  std::string engine;  // The claim.
  std::string ending;  // The engine's ending that its encoder writes, or "" if none always is.
  // Narrows the engine's limits to what it takes. Optional.
  void (*narrow)(StepLimits& limits) = nullptr;
  bool takes_states = true;
  // Either may be null.
  Bytes (*encode)(const Steps& steps, std::span<const WideSymbol> symbols) = nullptr;
  // Throws InvalidStream where the library reports an error.
  std::vector<WideSymbol> (*decode)(const Steps& steps, std::span<const uint8_t> bytes,
                                    size_t count) = nullptr;

  [[nodiscard]] StepLimits Limits() const;
};

std::vector<Oracle> Oracles();

Oracle Libwebp();
Oracle Libaom();
Oracle Libgav1();
Oracle Libopus();
Oracle Jbigkit();
Oracle FfmpegMq();
Oracle LibwebpReader();
Oracle Libvpx();
Oracle LzmaSdk();
Oracle LzmaSdkReader();
Oracle X264();
Oracle OpenH264();
Oracle FfmpegFfv1();
Oracle FfmpegFfv1Alternative();

}  // namespace acref::oracles

#endif  // ACREF_PROOFS_TESTS_CONFORMANCE_ORACLES_ORACLE_H_
