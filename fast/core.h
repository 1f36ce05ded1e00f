// Internal. A model and an engine compiled into one loop, behind one virtual call a batch.
#ifndef ACREF_FAST_CORE_H_
#define ACREF_FAST_CORE_H_

#include <cstdint>
#include <memory>
#include <span>

#include "fast/buffers.h"
#include "spec/plan.h"

namespace acref::fast {

// Symbols are inside the alphabet, and `contexts` is null or has one for each symbol.
class EncoderCore {
 public:
  virtual ~EncoderCore() = default;
  virtual void Encode(std::span<const Symbol> symbols, const Context* contexts) = 0;
  virtual void EncodeBytes(std::span<const uint8_t> symbols);  // By default, widens them.
  virtual Bytes TakeSettled() = 0;
  virtual Bitstream Finish() = 0;
};

class DecoderCore {
 public:
  virtual ~DecoderCore() = default;
  // Both return the symbols decoded: all, unless the end symbol comes first.
  virtual size_t Decode(std::span<Symbol> symbols, const Context* contexts) = 0;
  virtual size_t DecodeBytes(std::span<uint8_t> symbols);  // By default, narrows them.
  [[nodiscard]] virtual bool RanPastEnd() const = 0;
};

// What a fast model offers. fast/pairing.h makes one from a model's class.
struct ModelCoders {
  std::unique_ptr<EncoderCore> (*encoder)(const Plan& plan);
  std::unique_ptr<DecoderCore> (*decoder)(const Plan& plan, InputBuffer input);
  std::unique_ptr<EncoderCore> (*slicer)(const Plan& plan, const SliceSink& sink);
};

// With `callers_contexts`, the coders must take contexts even if the plan has order=0.
ModelCoders CodersFor(const Plan& plan, bool callers_contexts);

}  // namespace acref::fast

#endif  // ACREF_FAST_CORE_H_
