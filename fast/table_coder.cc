#include "fast/table_coder.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "fast/pairing.h"
#include "fast/usable.h"

namespace acref::fast {

class TableEncoder::Core {
 public:
  virtual ~Core() = default;
  virtual void Encode(std::span<const Slice> slices) = 0;
  virtual Bytes TakeSettled() = 0;
  virtual Bitstream Finish() = 0;

  Usable usable;
};

class TableDecoder::Core {
 public:
  virtual ~Core() = default;
  virtual uint64_t Target(uint64_t total) = 0;
  virtual void Consume(Slice slice) = 0;
  virtual bool Decide(uint64_t zeros, uint64_t total) = 0;
  [[nodiscard]] virtual bool RanPastEnd() const = 0;
  [[nodiscard]] virtual bool binary() const = 0;

  Usable usable;
};

namespace {

template <class Engine>
class EncoderOf final : public TableEncoder::Core {
 public:
  explicit EncoderOf(const Setting& engine) : stream_(engine), max_total_(MaxTotal(engine)) {}

  void Encode(std::span<const Slice> slices) override {
    for (const Slice slice : slices) {
      CheckSlice(slice, max_total_);
      if (Engine::Decoder::kBinary && slice.start != 0 && slice.end() != slice.total) {
        Fail("the engine is binary: a slice must start at 0 or end at the total");
      }
    }
    stream_.Run(slices.size(), [slices](auto& engine) {
      for (const Slice slice : slices) engine.Encode(slice);
    });
  }

  Bytes TakeSettled() override { return stream_.TakeSettled(); }
  Bitstream Finish() override { return stream_.Finish(); }

 private:
  EncoderStream<Engine> stream_;
  uint64_t max_total_;
};

template <class Engine>
class DecoderOf final : public TableDecoder::Core {
 public:
  DecoderOf(const Setting& engine, InputBuffer input)
      : stream_(engine, std::move(input)), max_total_(MaxTotal(engine)) {}

  uint64_t Target(uint64_t total) override {
    CheckTotal(total);
    if constexpr (Engine::Decoder::kBinary) {
      Fail("the engine is binary: call Decide, or Decode with a table of 1..2 entries");
    } else {
      stream_.Run(0, [&](auto& engine) { asked_ = {engine.Target(total), 1, total}; });
      return asked_->start;
    }
  }

  void Consume(Slice slice) override {
    CheckSlice(slice, max_total_);
    if (!asked_ || slice.total != asked_->total || slice.start > asked_->start ||
        slice.end() <= asked_->start) {
      Fail("Consume takes the slice that holds the result of the last Target");
    }
    asked_.reset();
    if constexpr (!Engine::Decoder::kBinary)
      stream_.Run(1, [slice](auto& engine) { engine.Consume(slice); });
  }

  bool Decide(uint64_t zeros, uint64_t total) override {
    CheckTotal(total);
    if (zeros > total) Fail("the frequency {} is above its total, {}", zeros, total);
    asked_.reset();
    bool bit = false;
    stream_.Run(1, [&](auto& engine) { bit = engine.Decide(zeros, total); });
    return bit;
  }

  [[nodiscard]] bool RanPastEnd() const override { return stream_.RanPastEnd(); }
  [[nodiscard]] bool binary() const override { return Engine::Decoder::kBinary; }

 private:
  void CheckTotal(uint64_t total) const {
    if (total == 0) FailEmptyTable();
    CheckSlice({0, 1, total}, max_total_);
  }

  DecoderStream<Engine> stream_;
  uint64_t max_total_;
  std::optional<Slice> asked_;  // The last target, until it is consumed.
};

std::unique_ptr<TableDecoder::Core> MakeDecoder(std::string_view name, InputBuffer input) {
  const Setting engine = MakeEngine(name);
  return WithEngine(engine, [&]<class Engine>(Engine) -> std::unique_ptr<TableDecoder::Core> {
    return std::make_unique<DecoderOf<Engine>>(engine, std::move(input));
  });
}

}  // namespace

TableEncoder::TableEncoder(std::string_view engine) {
  const Setting setting = MakeEngine(engine);
  core_ = WithEngine(setting, [&]<class Engine>(Engine) -> std::unique_ptr<Core> {
    return std::make_unique<EncoderOf<Engine>>(setting);
  });
}
TableEncoder::TableEncoder(TableEncoder&&) noexcept = default;
TableEncoder& TableEncoder::operator=(TableEncoder&&) noexcept = default;
TableEncoder::~TableEncoder() = default;

void TableEncoder::Encode(std::span<const Slice> slices) {
  core_->usable.Run([&] { core_->Encode(slices); });
}

Bytes TableEncoder::TakeSettled() {
  return core_->usable.Run([&] { return core_->TakeSettled(); });
}

Bitstream TableEncoder::Finish() {
  core_->usable.Close();
  return core_->Finish();
}

TableDecoder::TableDecoder(std::span<const uint8_t> bytes, std::string_view engine)
    : core_(MakeDecoder(engine, InputBuffer(bytes))) {}
TableDecoder::TableDecoder(ByteSource source, std::string_view engine)
    : core_(MakeDecoder(engine, InputBuffer(std::move(source)))) {}
TableDecoder::TableDecoder(TableDecoder&&) noexcept = default;
TableDecoder& TableDecoder::operator=(TableDecoder&&) noexcept = default;
TableDecoder::~TableDecoder() = default;

uint32_t TableDecoder::Decode(std::span<const uint64_t> table) {
  uint64_t total = 0;
  for (const uint64_t frequency : table) total += std::min(frequency, kMaxTotal + 1);
  if (core_->binary() && !table.empty() && table.size() <= 2)
    return Decide(table[0], total) ? 1 : 0;
  const uint64_t target = Target(total);
  uint32_t symbol = 0;
  uint64_t start = 0;
  while (start + table[symbol] <= target) start += table[symbol++];
  Consume({start, table[symbol], total});
  return symbol;
}

uint64_t TableDecoder::Target(uint64_t total) {
  return core_->usable.Run([&] { return core_->Target(total); });
}

void TableDecoder::Consume(Slice slice) {
  core_->usable.Run([&] { core_->Consume(slice); });
}

bool TableDecoder::Decide(uint64_t zeros, uint64_t total) {
  return core_->usable.Run([&] { return core_->Decide(zeros, total); });
}

bool TableDecoder::RanPastEnd() const { return core_->RanPastEnd(); }

}  // namespace acref::fast
