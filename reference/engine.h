// What every reference engine offers. Each is written as its page in spec/engines states it, and
// is slow on purpose: use fast/ to compress, and these to judge.
#ifndef ACREF_REFERENCE_ENGINE_H_
#define ACREF_REFERENCE_ENGINE_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "spec/setting.h"
#include "spec/slice.h"

namespace acref::reference {

struct Register {
  std::string name;
  uint64_t value = 0;
};

class Encoder {
 public:
  virtual ~Encoder() = default;

  // Throws if the slice is malformed or does not suit the engine.
  virtual void Encode(Slice slice) = 0;
  virtual Bitstream Finish() = 0;

  // For traces: the registers, and how many bits of the code have moved out of them.
  [[nodiscard]] virtual std::vector<Register> Registers() const = 0;
  [[nodiscard]] virtual uint64_t ShiftedBits() const = 0;
};

// What a decoder is asked, step after step: which entry of this table comes next?
class Questions {
 public:
  virtual ~Questions() = default;

  // The table of the next step, or null after the last. The same until it is answered.
  virtual const Table* Next() = 0;
  virtual void Answer(uint32_t entry) = 0;
};

// `engine` comes from MakeEngine or a Plan.
std::unique_ptr<Encoder> MakeEncoder(const Setting& engine);

Bitstream EncodeSlices(const Setting& engine, const SliceSource& slices);

// Answers every question. Throws InvalidStream where the code lies in no slice.
void DecodeSlices(const Setting& engine, std::span<const uint8_t> bytes, Questions& questions);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_ENGINE_H_
