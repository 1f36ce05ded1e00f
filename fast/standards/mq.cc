// The MQ coder with adaptive steps (spec/engines/mq.md). A step shifts all its bits at once, and
// the bytes that are then due leave C afterwards.
#include "fast/standards/engines.h"
#include "fast/standards/qe_context.h"
#include "spec/fail.h"
#include "spec/mq_states.h"

namespace acref::fast {
namespace {

struct Mq : QeEngine<kMqStates> {
  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(Entry& context, WideSymbol decision, uint8_t*& out) {
      const uint32_t lower = context.Flip(a_, decision);
      c_ += context.qe() & (lower - 1);
      const int shifts = context.Take(a_, decision, lower);
      c_ <<= shifts;
      late_ += shifts;
      while (late_ >= 0) ByteOut(out);
    }

    bool EncodeQuietly(const Entry& context, WideSymbol decision, uint8_t*& /*out*/) {
      if (decision != context.more_probable() || !context.IsQuiet(a_)) return false;
      a_ -= context.qe();
      c_ += context.qe();
      return true;
    }

    // MQ-6.
    void Finish(Bytes& written) {
      c_ = (c_ | 0xFFFF) < c_ + a_ ? c_ | 0xFFFF : (c_ | 0xFFFF) ^ 0x8000;
      std::array<uint8_t, 3> last = {written.empty() ? uint8_t{0} : written.back()};
      for (uint8_t* out = &last[1]; out != last.data() + last.size();) {
        c_ <<= -late_;
        late_ = 0;
        ByteOut(out);
      }
      if (!written.empty()) written.back() = last[0];
      written.insert(written.end(), {last[1], last[2]});
      if (last[2] != 0xFF) written.push_back(0xFF);
      written.push_back(0xAC);
    }

   private:
    // MQ-5, for a byte that fell due `late_` shifts ago.
    ACREF_INLINE void ByteOut(uint8_t*& out) {
      const int top = 27 + late_;
      const uint64_t carry = out[-1] == 0xFF ? 0 : c_ >> top;
      c_ -= carry << top;
      out[-1] += carry;
      const int bits = out[-1] == 0xFF ? 7 : 8;
      *out++ = c_ >> (top - bits);
      c_ &= (uint64_t{1} << (top - bits)) - 1;
      late_ -= bits;
    }

    uint64_t c_ = 0;
    uint32_t a_ = 0x8000;
    int late_ = -12;  // Minus the standard's CT.
  };

  // `c_` has the code less low, and then `ahead_` bits that the standard keeps in the low half of
  // C. It takes no byte early, since one that follows ff may carry into the code.
  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes) : bytes_(bytes) {
      ByteIn();
      ByteIn();
    }

    WideSymbol Decode(Entry& context) {
      const uint64_t code = c_ >> ahead_;
      if (code >= a_) Fail<InvalidStream>("the stream is invalid: its code lies in no part");
      const uint32_t lower = code < context.qe() ? 1 : 0;
      const uint32_t decision = context.Flip(a_, lower);
      c_ -= uint64_t{Either(lower != 0, 0U, context.qe())} << ahead_;
      ahead_ -= context.Take(a_, decision, lower);
      while (ahead_ < 0) ByteIn();
      return decision;
    }

    // A code below Qe wraps round, so one comparison also finds those that are not below A.
    bool DecodeQuietly(const Entry& context, WideSymbol& decision) {
      const uint32_t qe = context.qe();
      if ((c_ >> ahead_) - qe >= a_ - qe || !context.IsQuiet(a_)) return false;
      a_ -= qe;
      c_ -= uint64_t{qe} << ahead_;
      decision = context.more_probable();
      return true;
    }

    [[nodiscard]] uint64_t BitsRead() const { return taken_ - ahead_; }

   private:
    // MQ-7. A marker is never passed, and reads as ff again and again.
    ACREF_INLINE void ByteIn() {
      const uint8_t byte = position_ < bytes_.size() ? bytes_[position_] : 0xFF;
      const bool marker = after_ff_ && byte > 0x8F;
      const int bits = after_ff_ && !marker ? 7 : 8;
      c_ = (c_ << bits) + (marker ? 0xFF : byte);
      position_ += marker ? 0 : 1;
      after_ff_ = marker || byte == 0xFF;
      ahead_ += bits;
      taken_ += bits;
    }

    std::span<const uint8_t> bytes_;
    size_t position_ = 0;
    uint64_t taken_ = 0;
    uint64_t c_ = 0;
    uint32_t a_ = 0x8000;
    int ahead_ = -15;
    bool after_ff_ = false;
  };
};

}  // namespace

Binding BindMq() { return Bind<Mq>(); }

}  // namespace acref::fast
