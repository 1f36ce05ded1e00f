#include "proofs-tests/conformance/oracles/oracle.h"

namespace acref::oracles {

StepLimits Oracle::Limits() const {
  StepLimits limits = StandardSetting(engine).limits();
  if (narrow != nullptr) narrow(limits);
  return limits;
}

std::vector<Oracle> Oracles() {
  return {
      Libwebp(), Libaom(), Libgav1(), Libopus(), Jbigkit(), FfmpegMq(),
  };
}

}  // namespace acref::oracles
