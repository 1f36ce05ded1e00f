// The vectors of a format.
#include <fmt/format.h>

#include "conformance/vectors/case_list.h"
#include "reference/formats/formats.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

using reference::Resolve;
using Result = Vector::Result;

Vector With(const std::string& format, const Bytes& plain) {
  return {.format = format, .symbols = {plain.begin(), plain.end()}};
}

std::vector<std::string> RulesOfFormat(Format format) {
  if (format == Format::kCacm87) return {"FMT-1", "FMT-2", "FMT-3", "FMT-4", "FMT-5"};
  return {"FMT-1", "FMT-2", "FMT-9", format == Format::kNayukiStatic ? "FMT-11" : "FMT-7"};
}

void AddMessages(const std::string& format, CaseList& list) {
  list.Add("empty", "only the end symbol", {"empty-message", "shortest-stream"}, With(format, {}));
  const std::string word = "abracadabra";
  list.Add("abracadabra", "small enough to follow by hand", {},
           With(format, {word.begin(), word.end()}));
  for (size_t count = 1; count <= 10; ++count) {
    const std::string name = fmt::format("short-{}", count);
    list.Seed(name);
    list.Add(name, "the ending is much of the stream", {"termination", "double-flush"},
             With(format, list.RandomBytes(count)));
  }
  list.Add("first-byte", "the interval keeps to one end", {}, With(format, Bytes(300, 0)));
  list.Add("last-byte", "the interval keeps near the other end", {}, With(format, Bytes(300, 255)));
  list.Seed("long");
  Bytes plain(FindFormat(format) == Format::kCacm87 ? 26000 : 3000);
  for (size_t i = 0; i < plain.size(); ++i)
    plain[i] = list.Below(200) == 0 ? list.Below(256) : list.Below(3 + i / 4000);
  list.Add("long", "long enough for counts to grow apart, and in cacm87 to be halved twice",
           {"waste"}, With(format, plain));
}

void AddPending(const std::string& format, uint64_t bits, Resolve resolve, CaseList& list) {
  const std::string_view how = resolve == Resolve::kUp     ? "up"
                               : resolve == Resolve::kDown ? "down"
                                                           : "last";
  const std::string name = fmt::format("pending-{}-{}", bits, how);
  list.Seed(name);
  for (int attempt = 0; attempt < 200; ++attempt) {
    const reference::Steered steered =
        reference::SteerFormat(format, list.RandomBytes(bits / 64), bits, resolve);
    if (steered.pending < bits) continue;
    list.Add(name, fmt::format("{} pending bits in a row", steered.pending),
             {"straddle", "pending"}, With(format, steered.plain));
    return;
  }
  Fail("{} cannot be steered to {} pending bits", format, bits);
}

void AddStreams(const std::string& format, CaseList& list) {
  const Format kind = FindFormat(format);
  list.Seed("streams");
  const Bytes plain = list.RandomBytes(30);
  const Bytes whole = reference::EncodeFormat(format, plain);
  const auto resized = [&](size_t size, uint8_t filler = 0) {
    Bytes bytes = whole;
    bytes.resize(size, filler);
    return bytes;
  };
  Vector followed = With(format, plain);
  followed.result = Result::kDecodeOnly;
  followed.bytes = resized(whole.size() + 12, kind == Format::kCacm87 ? 0xFF : 0);
  list.Add("followed", "a whole stream, then twelve bytes that the format allows after it",
           {"past-end"}, followed);

  const auto refuse = [&](const std::string& name, const std::string& comment, const Bytes& bytes,
                          const std::string& rule) {
    list.Add(name, comment, {},
             {.rules = {rule},
              .result = Result::kInvalidStream,
              .format = format,
              .count = 100000,
              .bytes = bytes});
  };
  if (kind == Format::kCacm87) {
    refuse("no-bytes", "an empty file", {}, "FMT-6");
    refuse("cut", "the second half is missing", resized(whole.size() / 2), "FMT-6");
    refuse("cut-at-end", "the last two bytes are missing", resized(whole.size() - 2), "FMT-6");
  } else if (kind == Format::kNayukiAdaptive) {
    refuse("no-bytes", "an empty file", {}, "FMT-10");
    refuse("zeros", "byte 0 would follow for ever", Bytes(40), "FMT-10");
  } else {
    refuse("cut-in-header", "the last byte of the header is missing",
           resized(kNayukiHeaderBytes - 1), "FMT-12");
    refuse("header-only", "no code follows the header", resized(kNayukiHeaderBytes), "FMT-10");
    refuse("cut", "the last eight bytes are missing", resized(whole.size() - 8), "FMT-12");
    Bytes early = resized(kNayukiHeaderBytes);
    early.push_back(0xFF);
    refuse("ends-early", "the end symbol comes first, where the header counts 30 bytes", early,
           "FMT-12");
    Bytes huge = whole;
    huge[0] = huge[4] = 0x80;
    refuse("total-too-large", "the counts add up to more than 2^32", huge, "FMT-8");
  }
}

}  // namespace

void AddFormatCases(const std::string& format, std::vector<Vector>& into) {
  CaseList list(format, RulesOfFormat(FindFormat(format)), into);
  AddMessages(format, list);
  for (const Resolve resolve : {Resolve::kUp, Resolve::kDown, Resolve::kNever})
    AddPending(format, 300, resolve, list);
  // In 16 bits, one of 256 boundaries soon falls on the middle itself and ends the run.
  AddPending(format, FindFormat(format) == Format::kCacm87 ? 3000 : 66000, Resolve::kUp, list);
  AddStreams(format, list);
}

}  // namespace acref::conformance
