#include "proofs-tests/conformance/oracles/oracle.h"

namespace acref::oracles {

StepLimits Oracle::Limits() const {
  StepLimits limits = StandardSetting(engine).limits();
  if (narrow != nullptr) narrow(limits);
  return limits;
}

std::vector<Oracle> Oracles() {
  return {
      Libaom(),        Libgav1(),
      Libopus(),       Jbigkit(),
      FfmpegMq(),      Libwebp(),
      LibwebpReader(), Libvpx(),
      LzmaSdk(),       LzmaSdkReader(),
      X264(),          OpenH264(),
      FfmpegFfv1(),    FfmpegFfv1Alternative(),
  };
}

}  // namespace acref::oracles
