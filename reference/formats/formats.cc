#include "reference/formats/formats.h"

#include <numeric>

#include "reference/formats/parts.h"

namespace acref::reference {
namespace {

// FMT-5: the first bit is the lowest of its byte.
Bytes Mirrored(Bytes bytes) {
  for (uint8_t& byte : bytes) {
    uint8_t mirrored = 0;
    for (int bit = 0; bit < 8; ++bit) mirrored = 2 * mirrored + (byte >> bit) % 2;
    byte = mirrored;
  }
  return bytes;
}

// FMT-11.
Bytes WriteCounts(const Table& counts) {
  Bytes header;
  for (const uint64_t count : counts) {
    for (const int shift : {24, 16, 8, 0}) header.push_back((count >> shift) % 256);
  }
  return header;
}

Table ReadCounts(Format format, std::span<const uint8_t> coded) {
  Table counts(kFormatEndSymbol);
  if (format != Format::kNayukiStatic) return counts;
  if (coded.size() < kNayukiHeaderBytes) {
    Fail<InvalidStream>("the stream is cut: it has {} bytes, and the header alone takes {}",
                        coded.size(), kNayukiHeaderBytes);
  }
  BitReader reader(coded);
  for (uint64_t& count : counts) count = reader.Append(0, 32);
  CheckDecodedLength(format, std::reduce(counts.begin(), counts.end()), UINT64_MAX);
  return counts;
}

Bytes CodeOf(Format format, std::span<const uint8_t> coded) {
  if (format == Format::kNayukiStatic) coded = coded.subspan(kNayukiHeaderBytes);
  const Bytes code(coded.begin(), coded.end());
  return format == Format::kCacm87 ? Mirrored(code) : code;
}

// The position just after the last 1 bit.
uint64_t EndOfOnes(const Bytes& code) {
  size_t size = code.size();
  while (size > 0 && code[size - 1] == 0) --size;
  return size == 0 ? 0 : 8 * size - std::countr_zero(code[size - 1]);
}

class FormatDecoder {
 public:
  FormatDecoder(Format format, std::span<const uint8_t> coded)
      : counts_(ReadCounts(format, coded)),
        model_(format, counts_),
        interval_(format),
        bytes_(CodeOf(format, coded)),
        end_of_ones_(EndOfOnes(bytes_)),
        reader_(bytes_) {
    Read(interval_.rules().bits);
  }

  [[nodiscard]] const Table& counts() const { return counts_; }

  uint32_t Next() {
    const uint32_t symbol = interval_.SymbolAt(model_, code_);
    const Part part = interval_.PartOf(model_.SliceFor(symbol));
    code_ -= part.offset;
    Read(interval_.Enter(part));
    model_.Update(symbol);
    return symbol;
  }

  // FMT-6: other bits past the end would have given other symbols.
  [[nodiscard]] bool DependsOnMissingBits() const {
    if (read_ <= 8 * bytes_.size()) return false;
    return code_ + (uint64_t{1} << (read_ - 8 * bytes_.size())) > interval_.interval().width;
  }

  // FMT-10: the code is low itself, so the lowest entry would follow for ever.
  [[nodiscard]] bool RestsOnLow() const { return code_ == 0 && end_of_ones_ <= read_; }

 private:
  void Read(int bits) {
    code_ = reader_.Append(code_, bits);
    read_ += bits;
  }

  Table counts_;
  FormatModel model_;
  FormatInterval interval_;
  Bytes bytes_;
  uint64_t end_of_ones_;
  BitReader reader_;
  uint64_t code_ = 0;  // The code value minus low.
  uint64_t read_ = 0;
};

}  // namespace

uint64_t FormatHeaderBytes(std::string_view format) {
  return FindFormat(format) == Format::kNayukiStatic ? kNayukiHeaderBytes : 0;
}

SliceSource FormatSlices(std::string_view format, std::span<const uint8_t> plain) {
  CheckFormatLength(FindFormat(format), plain.size());
  return [kind = FindFormat(format), plain](const SliceSink& sink) {
    FormatModel model(kind, CountBytes(plain));
    for (const uint8_t byte : plain) {
      sink(model.SliceFor(byte));
      model.Update(byte);
    }
    sink(model.SliceFor(kFormatEndSymbol));  // FMT-1.
  };
}

Bytes EncodeFormat(std::string_view format, std::span<const uint8_t> plain) {
  const Format kind = FindFormat(format);
  FormatInterval interval(kind);
  UnboundedLow low;
  FormatSlices(format, plain)([&](Slice slice) {
    const Part part = interval.PartOf(slice);
    low.Add(part.offset);
    low.ShiftLeft(interval.Enter(part));
  });

  const Wnc& rules = interval.rules();
  if (kind == Format::kCacm87) {  // FMT-5.
    const Ending ending = rules.Finish(interval.interval(), low.last_64_bits());
    low.Add(ending.offset);
    Bitstream code = low.Digits(rules.bits, ending.dropped);
    code.bytes.resize(code.bits / 8 + 1);
    return Mirrored(code.bytes);
  }

  // FMT-9: the code is the middle of the window, up to its last 1.
  low.Add(interval.ToMiddle());
  Bytes code = low.Digits(rules.bits, 0).bytes;
  while (code.back() == 0) code.pop_back();
  Bytes stream = kind == Format::kNayukiStatic ? WriteCounts(CountBytes(plain)) : Bytes();
  stream.insert(stream.end(), code.begin(), code.end());
  return stream;
}

Bytes DecodeFormat(std::string_view format, std::span<const uint8_t> coded, uint64_t max_symbols) {
  const Format kind = FindFormat(format);
  const bool counted = kind == Format::kNayukiStatic;
  FormatDecoder decoder(kind, coded);
  const uint64_t promised = std::reduce(decoder.counts().begin(), decoder.counts().end());
  CheckDecodedLength(kind, promised, max_symbols);
  Bytes plain;
  while (true) {
    const uint32_t symbol = decoder.Next();
    if (kind == Format::kCacm87 ? decoder.DependsOnMissingBits() : decoder.RestsOnLow()) {
      Fail<InvalidStream>("the stream is cut or is not {}: it stops before its end symbol", format);
    }
    if (symbol == kFormatEndSymbol) break;
    plain.push_back(symbol);
    if (counted && plain.size() > promised) break;
    CheckDecodedLength(kind, plain.size(), max_symbols);
  }
  if (counted && CountBytes(plain) != decoder.counts()) {  // FMT-12.
    Fail<InvalidStream>(
        "the stream is cut or damaged: its bytes do not match the counts in its header");
  }
  return plain;
}

Bytes DecodeFormatPrefix(std::string_view format, std::span<const uint8_t> coded, uint64_t count) {
  const Format kind = FindFormat(format);
  FormatDecoder decoder(kind, coded);
  Bytes plain;
  while (plain.size() < std::min(count, MaxFormatLength(kind))) {
    const uint32_t symbol = decoder.Next();
    if (symbol == kFormatEndSymbol) break;
    plain.push_back(symbol);
  }
  return plain;
}

}  // namespace acref::reference
