// Codes symbols with a model and an engine. This is the place to start; to bring a table of your
// own for each symbol, use fast/table_coder.h. The bytes are those of reference/coder.h.
//
// Errors are acref::Error. After one, or after Finish, a coder refuses all further calls.
#ifndef ACREF_FAST_CODER_H_
#define ACREF_FAST_CODER_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "spec/error.h"
#include "spec/plan.h"
#include "spec/slice.h"

namespace acref::fast {

// Who names the context of each symbol (CORE-11).
enum class Contexts : uint8_t { kFromOrder, kFromCaller };

class Encoder {
 public:
  // A model that uses counts must have them: see WithCounts and ForMessage.
  explicit Encoder(const Plan& plan, Contexts contexts = Contexts::kFromOrder);
  Encoder(Encoder&&) noexcept;
  Encoder& operator=(Encoder&&) noexcept;
  ~Encoder();

  // How a message is cut into calls makes no difference. With kFromCaller, `contexts` has one for
  // each symbol: any numbers, equal for the symbols that are to share a table.
  void Encode(std::span<const Symbol> symbols, std::span<const Context> contexts = {});
  void EncodeBytes(std::span<const uint8_t> symbols);

  // Removes and returns the bytes that are final already. Optional; it keeps memory bounded.
  Bytes TakeSettled();

  // Ends the stream and returns the rest of it.
  Bitstream Finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

class Decoder {
 public:
  // `bytes` must outlive the decoder.
  Decoder(const Plan& plan, std::span<const uint8_t> bytes,
          Contexts contexts = Contexts::kFromOrder);
  // Reads up to 100 KiB ahead of the symbols.
  Decoder(const Plan& plan, ByteSource source, Contexts contexts = Contexts::kFromOrder);
  Decoder(Decoder&&) noexcept;
  Decoder& operator=(Decoder&&) noexcept;
  ~Decoder();

  // Fills `symbols` and returns their number, which is smaller only if the end symbol came first.
  // If a context depends on the symbol before it, decode one symbol a call.
  size_t Decode(std::span<Symbol> symbols, std::span<const Context> contexts = {});
  size_t DecodeBytes(std::span<uint8_t> symbols);  // For an alphabet of at most 256.

  // True if no stream as short as this one holds the symbols decoded: it was cut, or the count is
  // too large. False proves nothing, since a bare stream has no checksum.
  [[nodiscard]] bool RanPastEnd() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// A whole message. A model that uses the message's own counts gets them here; Decode then needs
// ForMessage(plan, symbols).
Bitstream Encode(const Plan& plan, std::span<const Symbol> symbols,
                 std::span<const Context> contexts = {});

// Decodes `count` symbols, or fewer if the model has an end symbol and it comes first.
std::vector<Symbol> Decode(const Plan& plan, std::span<const uint8_t> bytes, uint64_t count,
                           std::span<const Context> contexts = {});

// The model's slices for a message. The plan's engine plays no part.
void ForEachSlice(const Plan& plan, std::span<const Symbol> symbols, const SliceSink& sink,
                  std::span<const Context> contexts = {});

// How often each byte occurs. Throws if one is outside the alphabet.
Table CountBytes(std::span<const uint8_t> symbols, uint32_t alphabet);

}  // namespace acref::fast

#endif  // ACREF_FAST_CODER_H_
