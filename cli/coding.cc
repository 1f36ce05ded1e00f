#include "cli/coding.h"

#include <algorithm>

#include "reference/coder.h"
#include "spec/catalog.h"
#include "spec/fail.h"
#include "spec/formats.h"
#include "spec/names.h"

namespace acref::cli {

void CodingOptions::Declare(Options& options) {
  options.Argument("IN", in, "the input file, or -");
  options.Argument("OUT", out, "the output file, or -");
  message.Declare(options);
  options.Text("--engine", "E", engine, "name:key=value,...; see 'acref list' (default: range)");
  options.Text("--format", "F", format, "an existing program's format, byte for byte");
  options.Choice("--impl", impl, {"fast", "reference"},
                 "which coder does the work; the bytes are the same");
  options.Flag("--raw", raw, "a bare bitstream in place of a container");
  options.Number("--threads", threads, 1, fast::kMaxThreads,
                 "code this many blocks of a container at once (default: 1)");
}

bool CodingOptions::UsesReference(const Plan& plan) const {
  return impl.empty() ? !FindEngine(plan.engine.name()).has_fast : impl == "reference";
}

fast::ContainerOptions CodingOptions::ContainerOptionsFor(const Plan& plan) const {
  fast::ContainerOptions options;
  options.threads = threads;
  if (!UsesReference(plan)) return options;
  options.encode = [](const Plan& block, std::span<const Symbol> symbols) {
    return reference::Encode(block, symbols).bytes;
  };
  options.decode = [](const Plan& block, std::span<const uint8_t> bytes, uint64_t count) {
    return reference::Decode(block, bytes, count);
  };
  return options;
}

void CodingOptions::CheckFormat() const {
  FindNamed(Formats(), "format", format);
  MessageOptions others = message;
  if (others.input == "bytes") others.input.clear();
  if (others.AnyGiven() || !engine.empty()) {
    Fail("--format {} fixes the model, the engine and the input; drop the options that set them",
         format);
  }
}

Transfer::Transfer(const std::string& label, const std::string& in, const std::string& out)
    : input_(in), output_(out), progress_(label, input_.size().value_or(0)) {
  // A file is replaced only at the end, but a descriptor is written while the input is read.
  if (io::NamesDescriptor(out)) io::CheckNotOverwritten(in, out);
}

ByteSource Transfer::Source() {
  return [this](std::span<uint8_t> buffer) {
    const size_t kept = std::min(ahead_.size(), buffer.size());
    std::copy_n(ahead_.begin(), kept, buffer.begin());
    ahead_.erase(ahead_.begin(), ahead_.begin() + static_cast<ptrdiff_t>(kept));
    const size_t size = kept + input_.Read(buffer.subspan(kept));
    progress_.Advance(size);
    return size;
  };
}

ByteSource Transfer::Lookahead() {
  return [this](std::span<uint8_t> buffer) {
    const auto read = buffer.first(input_.Read(buffer));
    ahead_.insert(ahead_.end(), read.begin(), read.end());
    return read.size();
  };
}

Bytes Transfer::ReadAll() {
  Bytes all = input_.ReadAll();
  all.insert(all.begin(), ahead_.begin(), ahead_.end());
  return all;
}

ByteSink Transfer::Sink() {
  return [this](std::span<const uint8_t> bytes) { output_.Write(bytes); };
}

}  // namespace acref::cli
