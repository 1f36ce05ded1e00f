#include "conformance/subject/protocol.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "conformance/judge/claim.h"
#include "conformance/subject/hello_keys.h"

namespace acref::conformance {
namespace {

using Json = nlohmann::json;

[[noreturn]] void Rubbish(const std::string& what) {
  throw Breakdown(Breakdown::How::kRubbish, what);
}

// A name or an error message in a legacy code page must not spoil the reply around it.
std::string WithoutBrokenCharacters(std::string_view line) {
  std::string mended;
  while (!line.empty()) {
    const size_t length = static_cast<uint8_t>(line[0]) < 0x80 ? 1 : io::PrintableLength(line);
    mended += length == 0 ? "?" : line.substr(0, length);
    line.remove_prefix(std::max<size_t>(length, 1));
  }
  return mended;
}

// Writing a nested value out would recurse as deeply as the adapter pleases.
std::string Shown(const Json& value) {
  if (value.is_string()) return io::Quoted(value.get_ref<const std::string&>());
  return value.is_structured() ? fmt::format("an {}", value.type_name()) : value.dump();
}

// Many libraries write an unset field as null.
const Json* Member(const Json& reply, const char* key) {
  const auto found = reply.find(key);
  return found == reply.end() || found->is_null() ? nullptr : &*found;
}

Json ParseReply(std::string_view line) {
  Json reply = Json::parse(line, nullptr, /*allow_exceptions=*/false);
  if (reply.is_discarded()) reply = Json::parse(WithoutBrokenCharacters(line), nullptr, false);
  if (!reply.is_object()) {
    Rubbish(fmt::format("it printed {}, which is not a JSON object; logs belong on standard error",
                        io::Quoted(line)));
  }
  if (const Json* error = Member(reply, "error")) {
    const std::string why = error->is_string() ? error->get<std::string>() : Shown(*error);
    const bool answered = Member(reply, "bytes") || Member(reply, "symbols") ||
                          Member(reply, "streams") || Member(reply, "max_total") ||
                          Member(reply, "steps");
    if (!answered || (!why.empty() && why != "false")) throw Refusal(why.substr(0, 400));
  }
  return reply;
}

// 3, 3.0 and 3.0e+00 alike. What is too large saturates.
std::optional<uint64_t> Whole(const Json& value) {
  if (value.is_number_unsigned()) return value.get<uint64_t>();
  if (!value.is_number()) return std::nullopt;
  const auto real = value.get<double>();
  if (real < 0 || real != std::floor(real)) return std::nullopt;
  return real < 0x1p64 ? static_cast<uint64_t>(real) : UINT64_MAX;
}

class HelloReader {
 public:
  explicit HelloReader(const Json& reply) : reply_(reply) {}

  template <class T>
  void operator()(const char* key, T& field) {
    const Json* value = Find(key);
    if (value == nullptr) return;
    const std::optional<uint64_t> whole = Whole(*value);
    if (!whole) Wrong(key, "a whole number");
    field = std::min<uint64_t>(*whole, std::numeric_limits<T>::max());
  }

  void operator()(const char* key, bool& field) {
    const Json* value = Find(key);
    if (value == nullptr) return;
    if (!value->is_boolean() && Whole(*value).value_or(2) > 1) Wrong(key, "true or false");
    field = value->is_boolean() ? value->get<bool>() : Whole(*value) == 1;
  }

  void operator()(const char* key, std::string& field) {
    const Json* value = Find(key);
    if (value == nullptr) return;
    if (!value->is_string()) Wrong(key, "a string");
    field = value->get<std::string>().substr(0, 200);
  }

  void operator()(const char* key, std::optional<double>& field) {
    const Json* value = Find(key);
    if (value == nullptr) return;
    if (!value->is_number()) Wrong(key, "a number");
    field = value->get<double>();
  }

  // A list of some of `choices`, as their positions. One by itself may stand for the list.
  std::optional<std::vector<size_t>> Some(const char* key,
                                          const std::vector<std::string_view>& choices) {
    const Json* value = Find(key);
    if (value == nullptr) return std::nullopt;
    std::vector<size_t> chosen;
    const std::string wanted =
        fmt::format("a list of some of \"{}\"", fmt::join(choices, "\", \""));
    if (value->is_object() || value->empty()) Wrong(key, wanted);
    for (const Json& item : *value) {
      const auto found =
          std::ranges::find(choices, item.is_string() ? item.get<std::string>() : "");
      if (found == choices.end())
        Rubbish(fmt::format("`{}` has {}; it must be {}", key, Shown(item), wanted));
      chosen.push_back(found - choices.begin());
    }
    return chosen;
  }

  [[noreturn]] void Wrong(const char* key, std::string_view wanted) const {
    Rubbish(fmt::format("`{}` is {}; it must be {}", key, Shown(reply_.at(key)), wanted));
  }

  [[nodiscard]] bool found_any() const { return found_any_; }

  // The first few keys that nobody asked for.
  [[nodiscard]] std::vector<std::string> Others() const {
    std::vector<std::string> others;
    for (const auto& [key, value] : reply_.items()) {
      if (others.size() < 4 && !value.is_null() && std::ranges::count(asked_, key) == 0)
        others.push_back(io::Quoted(key));
    }
    return others;
  }

 private:
  const Json* Find(const char* key) {
    asked_.emplace_back(key);
    const Json* value = Member(reply_, key);
    found_any_ = found_any_ || value != nullptr;
    return value;
  }

  const Json& reply_;
  std::vector<std::string_view> asked_ = {"error", "op", "protocol"};
  bool found_any_ = false;
};

const Json& Answer(const Json& reply, const char* key, std::string_view line) {
  if (!reply.contains(key)) {
    Rubbish(fmt::format("its reply {} has neither `{}` nor `error`", io::Quoted(line), key));
  }
  return reply.at(key);
}

Bytes BytesOf(const Json& text, const char* key) {
  if (text.is_null()) return {};
  std::optional<Bytes> bytes;
  if (text.is_string()) bytes = FromHex(text.get_ref<const std::string&>());
  if (!bytes)
    Rubbish(fmt::format("{} is {}; it must be a string of two hexadecimal digits a byte", key,
                        Shown(text)));
  return *bytes;
}

void ReadLists(HelloReader& reader, Hello& hello) {
  std::vector<std::string_view> forms;
  for (int kind = 0; kind <= static_cast<int>(StepKind::kProbabilities); ++kind)
    forms.push_back(NameOf(static_cast<StepKind>(kind)));
  if (const auto chosen = reader.Some("steps", forms)) {
    hello.steps.clear();
    for (const size_t kind : *chosen) hello.steps.push_back(static_cast<StepKind>(kind));
  }
  if (const auto chosen = reader.Some("directions", {"encode", "decode"})) {
    if (std::ranges::count(*chosen, 0) == 0) hello.directions = Directions::kDecode;
    if (std::ranges::count(*chosen, 1) == 0) hello.directions = Directions::kEncode;
  }
}

// The usual spelling of a reply to `decode`, read several times as fast as the library would.
// Nothing for any other line.
std::optional<std::vector<WideSymbol>> PlainSymbols(std::string_view line) {
  const char* at = line.data();
  const char* const end = at + line.size();
  const auto skip = [&](std::string_view token) {
    if (!std::string_view(at, end).starts_with(token)) return false;
    for (at += token.size(); at != end && *at == ' ';) ++at;
    return true;
  };
  if (!skip("{") || !skip("\"symbols\":") || !skip("[")) return std::nullopt;
  std::vector<WideSymbol> symbols;
  do {
    const auto [after, error] = std::from_chars(at, end, symbols.emplace_back());
    if (error != std::errc() || (*at == '0' && after != at + 1)) return std::nullopt;
    at = after;
  } while (skip(","));
  return skip("]") && skip("}") && at == end ? std::optional(std::move(symbols)) : std::nullopt;
}

}  // namespace

Hello ParseHello(std::string_view line) {
  const Json reply = ParseReply(line);
  HelloReader reader(reply);
  Hello hello;
  ForEachPlainKey(hello, reader);
  // A claimed engine has a largest total of its own, which Resolved applies.
  if (Member(reply, "max_total") == nullptr)
    hello.max_total = std::max(hello.engine.empty() ? hello.max_total : kMaxTotal, hello.min_total);
  ReadLists(reader, hello);
  if (Member(reply, "steps") == nullptr) {
    Hello fitted = hello;
    Claim::Of(hello).ReplaceDefaults(fitted);
    hello.steps = fitted.steps;
  }
  std::string past_end(NameOf(hello.past_end));
  reader("past_end", past_end);
  const auto* const known = std::ranges::find(kPastEnds, past_end);
  if (known == kPastEnds.end()) reader.Wrong("past_end", R"("zeros", "any" or "nothing")");
  hello.past_end = static_cast<PastEnd>(known - kPastEnds.begin());
  if (!reader.found_any())
    Rubbish(fmt::format("its reply {} has none of the keys of a hello", io::Quoted(line)));
  hello.ignored_keys = reader.Others();
  return hello;
}

Bytes ParseEncoded(std::string_view line) {
  return BytesOf(Answer(ParseReply(line), "bytes", line), "`bytes`");
}

std::vector<Bytes> ParseStreams(std::string_view line) {
  const Json reply = ParseReply(line);
  const Json& list = Answer(reply, "streams", line);
  if (!list.is_array())
    Rubbish(fmt::format("`streams` is {}; it must be an array of strings", Shown(list)));
  std::vector<Bytes> streams;
  for (const Json& text : list) streams.push_back(BytesOf(text, "one of `streams`"));
  return streams;
}

std::vector<WideSymbol> ParseDecoded(std::string_view line) {
  if (std::optional<std::vector<WideSymbol>> symbols = PlainSymbols(line))
    return std::move(*symbols);
  const Json reply = ParseReply(line);
  const Json& list = Answer(reply, "symbols", line);
  if (!list.is_array() && !list.is_null()) {
    Rubbish(fmt::format("`symbols` is {}; it must be an array of numbers", Shown(list)));
  }
  std::vector<WideSymbol> symbols;
  symbols.reserve(list.size());
  for (const Json& value : list) {
    const uint64_t symbol = Whole(value).value_or(UINT64_MAX);
    // A search that finds nothing often gives -1 or null: an error in all but name (PROTO-8).
    if (symbol > std::numeric_limits<WideSymbol>::max()) {
      throw Refusal(
          fmt::format("symbols[{}] is {}, which is no symbol", symbols.size(), Shown(value)));
    }
    symbols.push_back(symbol);
  }
  return symbols;
}

void LineSplitter::Append(std::string_view bytes) {
  text_.erase(0, start_);
  searched_ -= start_;
  start_ = 0;
  decoder_.Feed({reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()}, text_);
}

std::optional<std::string> LineSplitter::Next() {
  for (size_t end = 0; (end = text_.find('\n', searched_)) != std::string::npos;) {
    const std::string_view line = rest().substr(0, end - start_);
    searched_ = start_ = end + 1;
    const size_t last = line.find_last_not_of(" \t\r");
    if (last != std::string::npos) return std::string(line.substr(0, last + 1));
  }
  searched_ = text_.size();
  return std::nullopt;
}

std::string ToHex(std::span<const uint8_t> bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text(2 * bytes.size(), ' ');
  for (size_t i = 0; i < bytes.size(); ++i) {
    text[2 * i] = kDigits[bytes[i] / 16];
    text[2 * i + 1] = kDigits[bytes[i] % 16];
  }
  return text;
}

std::optional<Bytes> FromHex(std::string_view text) {
  Bytes bytes;
  while (true) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    if (text.empty()) return bytes;
    if (text.size() < 2) return std::nullopt;
    const char* const end = &text[1] + 1;
    if (std::from_chars(text.data(), end, bytes.emplace_back(), 16).ptr != end) return std::nullopt;
    text.remove_prefix(2);
  }
}

}  // namespace acref::conformance
