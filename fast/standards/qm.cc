// The QM coder (spec/engines/qm.md). Bytes are stuffed and unstuffed in a pass of their own, so
// the steps move whole words.
#include <algorithm>
#include <memory>

#include "fast/standards/engines.h"
#include "fast/standards/qe_context.h"
#include "fast/standards/windows.h"
#include "spec/standards/qm_states.h"

namespace acref::fast {
namespace {

// QM-7, a stretch between two ff bytes at a time.
std::shared_ptr<const Bytes> Unstuffed(std::span<const uint8_t> stream) {
  auto data = std::make_shared<Bytes>();
  data->reserve(stream.size());
  for (auto from = stream.begin();;) {
    const auto ff = std::find(from, stream.end(), 0xFF);
    const bool stuffed = stream.end() - ff >= 2 && ff[1] == 0;
    data->insert(data->end(), from, stuffed ? ff + 1 : ff);
    if (!stuffed) return data;
    from = ff + 2;
  }
}

struct Qm : QeEngine<kQmStates> {
  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(Entry& context, WideSymbol decision, uint8_t*& out) {
      const uint32_t upper = context.Flip(a_, decision);
      low_.Add((a_ - context.qe()) & -upper);
      low_.Shift(context.Take(a_, decision, upper), out);
    }

    bool EncodeQuietly(const Entry& context, WideSymbol decision, uint8_t*& /*out*/) {
      if (decision != context.more_probable() || !context.IsQuiet(a_)) return false;
      a_ -= context.qe();
      return true;
    }

    // QM-4 and QM-5. The interval holds at most one multiple of 2^16, and else one of 2^15.
    void Finish(Bytes& written) {
      const uint32_t up = -low_.low() & 0xFFFF;
      low_.Add(up < a_ ? up : up & 0x7FFF);
      low_.Finish(written, low_.Shifts(written) / 8 + 1);
      while (!written.empty() && written.back() == 0) written.pop_back();
      size_t from = written.size();
      written.resize(from + std::ranges::count(written, 0xFF));
      for (size_t to = written.size(); to > from; written[--to] = written[--from]) {
        if (written[from - 1] == 0xFF) written[--to] = 0;
      }
    }

   private:
    LowWindow<16> low_;
    uint32_t a_ = 0x10000;
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes)
        : data_(Unstuffed(bytes)), code_(*data_, 16) {}

    WideSymbol Decode(Entry& context) {
      const uint32_t lower = a_ - context.qe();
      const uint32_t upper = code_.Value() >= lower ? 1 : 0;
      const uint32_t decision = context.Flip(a_, upper);
      code_.Subtract(Either(upper != 0, lower, 0U));
      code_.Shift(context.Take(a_, decision, upper));
      return decision;
    }

    bool DecodeQuietly(const Entry& context, WideSymbol& decision) {
      if (code_.Value() >= a_ - context.qe() || !context.IsQuiet(a_)) return false;
      a_ -= context.qe();
      decision = context.more_probable();
      return true;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead(); }

   private:
    std::shared_ptr<const Bytes> data_;  // Shared, so that a batch does not copy it.
    CodeWindow code_;
    uint32_t a_ = 0x10000;
  };
};

}  // namespace

Binding BindQm() { return Bind<Qm>(); }

}  // namespace acref::fast
