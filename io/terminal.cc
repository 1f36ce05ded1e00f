#include "io/terminal.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <utility>

namespace acref::io {
namespace {

constexpr std::chrono::milliseconds kQuietTime{1000};
constexpr std::chrono::milliseconds kRedrawTime{200};
constexpr size_t kLabelWidth = 56;

bool IsTerminal(int descriptor) {
  const char* kind = std::getenv("TERM");
  return isatty(descriptor) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

}  // namespace

Progress::Progress(std::string label, uint64_t total) : label_(std::move(label)), total_(total) {
  if (IsTerminal(STDERR_FILENO))
    painter_ = std::jthread([this](const std::stop_token& stop) { Draw(stop); });
}

Progress::~Progress() = default;

void Progress::SetLabel(std::string label) {
  const std::lock_guard lock(mutex_);
  label_ = std::move(label);
}

void Progress::Draw(const std::stop_token& stop) {
  std::condition_variable_any never;
  std::unique_lock lock(mutex_);
  size_t width = 0;  // Overwritten with spaces, so that no escape code is needed.
  for (auto waited = kQuietTime;; waited += kRedrawTime) {
    never.wait_for(lock, stop, width == 0 ? kQuietTime : kRedrawTime, [] { return false; });
    if (stop.stop_requested()) break;
    const uint64_t done = done_;
    std::string line = Printable(label_).substr(0, kLabelWidth);
    if (total_ > 0) {
      line += fmt::format("  {}%", std::min(done, total_) * 100 / total_);
    } else if (done > 0) {
      line += fmt::format("  {}", done);
    }
    line += fmt::format("  {} s", waited / std::chrono::seconds(1));
    width = std::max(width, line.size());
    std::fputs(fmt::format("\r{:{}}\r", line, width).c_str(), stderr);
  }
  if (width > 0) std::fputs(fmt::format("\r{:{}}\r", "", width).c_str(), stderr);
}

std::string Coloured(std::string_view text, Colour colour) {
  const char* no_colour = std::getenv("NO_COLOR");
  if ((no_colour != nullptr && *no_colour != '\0') || !IsTerminal(STDOUT_FILENO))
    return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(colour), text);
}

std::string Printable(std::string_view text) {
  std::string shown;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    // UTF-8 writes the controls 80..9f as c2 and that byte.
    const bool wide_control = byte == 0xC2 && i + 1 < text.size() && (text[i + 1] & 0xE0) == 0x80;
    if (wide_control) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[++i]));
    } else if ((byte < ' ' && byte != '\n' && byte != '\t') || byte == 0x7F) {
      shown += fmt::format("\\x{:02x}", byte);
    } else {
      shown += text[i];
    }
  }
  return shown;
}

}  // namespace acref::io
