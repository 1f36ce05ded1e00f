// Internal. A coder with both halves: the one that it lacks is the reference's, so that every case
// and experiment serves a decoder alone and an encoder alone (PROTO-18).
#ifndef ACREF_CONFORMANCE_RUN_WHOLE_CODER_H_
#define ACREF_CONFORMANCE_RUN_WHOLE_CODER_H_

#include <string>

#include "conformance/coder.h"

namespace acref::conformance {

class WholeCoder final : public WideCoder {
 public:
  // With an `ending`, the reference encodes even if the coder can.
  explicit WholeCoder(Coder& coder, std::string ending = {});

  [[nodiscard]] Hello hello() const override { return hello_; }
  [[nodiscard]] bool reference_encodes() const {
    return hello_.directions == Directions::kDecode || !ending_.empty();
  }

  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override;
  std::vector<WideSymbol> DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                                     uint64_t count) override;
  std::vector<Bytes> EncodeSeveral(const Steps& steps, std::span<const WideSymbol> symbols,
                                   std::span<const uint64_t> lengths) override;
  std::vector<WideSymbol> DecodeSeveral(const Steps& steps, std::span<const Bytes> streams,
                                        std::span<const uint64_t> lengths) override;
  void Restart() override { coder_.Restart(); }

 private:
  Coder& coder_;
  Hello hello_;
  std::string ending_;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_RUN_WHOLE_CODER_H_
