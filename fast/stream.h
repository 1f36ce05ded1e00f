// Internal. An engine joined to its bytes. Steps run in batches, on a copy of the engine that the
// compiler can keep in registers.
#ifndef ACREF_FAST_STREAM_H_
#define ACREF_FAST_STREAM_H_

#include <cstddef>
#include <utility>

#include "fast/buffers.h"
#include "fast/processor.h"
#include "spec/setting.h"

namespace acref::fast {

// A step moves at most 32 bits, and an engine touches at most 16 bytes beyond its place.
constexpr size_t RoomFor(size_t steps) { return 4 * steps + 16; }

template <class Engine>
class EncoderStream {
 public:
  explicit EncoderStream(const Setting& engine) : engine_(engine) {}

  // `batch(engine)` may take up to `steps` steps. If it throws, the stream is no longer usable.
  template <bool kTuned = false, class Batch>
  void Run(size_t steps, Batch batch) {
    RunTuned<kTuned>([&]() ACREF_INLINE_LAMBDA {
      typename Engine::Encoder engine = std::move(engine_);
      engine.Seat(buffer_.Reserve(RoomFor(steps)));
      Batch local = batch;  // So that its captures, too, can stay in registers.
      local(engine);
      buffer_.Commit(engine.place());
      engine_ = std::move(engine);
    });
  }

  Bytes TakeSettled() { return buffer_.TakeSettled(); }

  Bitstream Finish() {
    int padding = 0;
    Run(0, [&](auto& engine) { padding = engine.Finish(); });
    return buffer_.TakeAll(padding);
  }

 private:
  typename Engine::Encoder engine_;
  OutputBuffer buffer_;
};

template <class Engine>
class DecoderStream {
 public:
  DecoderStream(const Setting& engine, InputBuffer input)
      : engine_(engine), buffer_(std::move(input)) {
    Run(0, [](auto& decoder) { decoder.Start(); });
  }

  template <bool kTuned = false, class Batch>
  void Run(size_t steps, Batch batch) {
    RunTuned<kTuned>([&]() ACREF_INLINE_LAMBDA {
      typename Engine::Decoder engine = std::move(engine_);
      engine.Seat(buffer_.Reserve(RoomFor(steps), Engine::Decoder::kPadding));
      Batch local = batch;  // So that its captures, too, can stay in registers.
      local(engine);
      buffer_.Commit(engine.place());
      engine_ = std::move(engine);
    });
  }

  [[nodiscard]] const typename Engine::Decoder& engine() const { return engine_; }
  [[nodiscard]] uint64_t LeastBits() const { return engine_.LeastBits(buffer_.position()); }
  [[nodiscard]] bool RanPastEnd() const { return LeastBits() > 8 * buffer_.real_size(); }

 private:
  typename Engine::Decoder engine_;
  InputBuffer buffer_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_STREAM_H_
