// Decodes Unicode text. The numbers of text.h are in number.cc.
#include "io/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace acref::io {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kMark = 0xFEFF;
constexpr char32_t kMinus = 0x2212;
constexpr char32_t kReplacement = 0xFFFD;
constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view kUtf8Minus = "\xE2\x88\x92";

bool IsSurrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xE000; }

}  // namespace

bool TextDecoder::Detect(bool at_end) {
  const std::string_view start = held_;
  const bool utf16_mark = start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF");
  const bool plain = start.size() >= 2 && start[0] != 0 && start[1] != 0 && !utf16_mark;
  if (start.size() < 4 && !plain && !at_end) return false;
  const auto zero = [&](size_t i) { return i < start.size() && start[i] == 0; };
  big_endian_ = zero(0) || start.starts_with("\xFE\xFF");
  if (plain || start.size() < 2) {
    width_ = 1;
  } else if (big_endian_ ? zero(0) && zero(1) : zero(2) && zero(3)) {
    width_ = 4;
  } else {
    width_ = 2;
  }
  return true;
}

void TextDecoder::Put(char32_t character, std::string& text) {
  if (character == kMark && line_start_) return;
  line_start_ = character == '\n' || character == '\r';
  if (character == kMinus) character = '-';
  if (IsSurrogate(character) || character > 0x10FFFF) character = kReplacement;
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  const int tail = 1 + int{character >= 0x800} + int{character >= 0x10000};
  text += static_cast<char>((0xFF80U >> tail) | character >> (6 * tail));
  for (int i = tail - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
  }
}

size_t TextDecoder::FromUtf8(std::string_view bytes, std::string& text) {
  std::string_view rest = bytes;
  while (!rest.empty()) {
    if (rest.starts_with(kUtf8Mark) || rest.starts_with(kUtf8Minus)) {
      Put(rest[0] == kUtf8Mark[0] ? kMark : kMinus, text);
      rest.remove_prefix(3);
      continue;
    }
    if (kUtf8Mark.starts_with(rest) || kUtf8Minus.starts_with(rest)) break;
    const auto* const stop = std::find_if(rest.begin() + 1, rest.end(), [](char c) {
      return c == kUtf8Mark[0] || c == kUtf8Minus[0];
    });
    const auto length = static_cast<size_t>(stop - rest.begin());
    text += rest.substr(0, length);
    line_start_ = text.back() == '\n' || text.back() == '\r';
    rest.remove_prefix(length);
  }
  return bytes.size() - rest.size();
}

size_t TextDecoder::FromWide(std::string_view bytes, std::string& text) {
  const auto unit_at = [&](size_t at) {
    char32_t unit = 0;
    for (size_t i = 0; i < width_; ++i) {
      unit = unit << 8 | static_cast<uint8_t>(bytes[at + (big_endian_ ? i : width_ - 1 - i)]);
    }
    return unit;
  };
  size_t at = 0;
  for (; at + width_ <= bytes.size(); at += width_) {
    char32_t character = unit_at(at);
    if (width_ == 2 && (character & 0xFC00) == 0xD800) {
      if (at + 4 > bytes.size()) break;
      if (const char32_t low = unit_at(at + 2); (low & 0xFC00) == 0xDC00) {
        character = 0x10000 + ((character & 0x3FF) << 10 | (low & 0x3FF));
        at += 2;
      }
    }
    Put(character, text);
  }
  return at;
}

void TextDecoder::Feed(std::span<const uint8_t> bytes, std::string& text) {
  constexpr size_t kPiece = size_t{1} << 16;  // So that a whole file is never copied into held_.
  while (!bytes.empty()) {
    const auto piece = bytes.first(std::min(kPiece, bytes.size()));
    bytes = bytes.subspan(piece.size());
    held_.append(reinterpret_cast<const char*>(piece.data()), piece.size());
    if (width_ == 0 && !Detect(false)) continue;
    held_.erase(0, width_ == 1 ? FromUtf8(held_, text) : FromWide(held_, text));
  }
}

void TextDecoder::Finish(std::string& text) {
  if (width_ == 0) Detect(true);
  held_.erase(0, width_ == 1 ? FromUtf8(held_, text) : FromWide(held_, text));
  if (!held_.empty()) Put(kReplacement, text);
  held_.clear();
}

std::string ToUtf8(std::span<const uint8_t> file) {
  std::string text;
  text.reserve(file.size());
  TextDecoder decoder;
  decoder.Feed(file, text);
  decoder.Finish(text);
  return text;
}

size_t PrintableLength(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7F ? 1 : 0;
  const size_t length = 2 + size_t{lead >= 0xE0} + size_t{lead >= 0xF0};
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  char32_t character = lead & (0x7FU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xC0) != 0x80) return 0;
    character = character << 6 | (next & 0x3F);
  }
  constexpr char32_t kLeast[] = {0xA0, 0x800, 0x10000};
  const bool fine = character >= kLeast[length - 2] && character <= 0x10FFFF;
  return fine && !IsSurrogate(character) ? length : 0;
}

std::string Quoted(std::string_view text) {
  constexpr size_t kLongest = 48;
  std::string quoted = "'";
  while (!text.empty() && quoted.size() < kLongest) {
    const size_t length = PrintableLength(text);
    quoted += length > 0 ? std::string(text.substr(0, length))
                         : fmt::format("\\x{:02x}", static_cast<uint8_t>(text[0]));
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return quoted.append(text.empty() ? "'"sv : "...'"sv);
}

}  // namespace acref::io
