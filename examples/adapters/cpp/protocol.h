// The loop of acref's adapter protocol, version 1. Copy this file unchanged.
// It needs C++17 and POSIX. It uses no JSON library, which under sanitizers would take half a
// minute to compile.
#ifndef ADAPTER_PROTOCOL_H_
#define ADAPTER_PROTOCOL_H_

#include <unistd.h>

#include <charconv>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace protocol {

using Bytes = std::vector<uint8_t>;
using Symbols = std::vector<uint32_t>;

enum class Form { kFrequencies, kAdaptive, kBits, kTerminate, kProbabilities };

// How to code one symbol. What does not belong to its form is empty or 0.
struct Step {
  Form form = Form::kFrequencies;
  size_t entry = 0;  // Its place in the entries. Adaptive steps with the same one share a context.
  uint64_t alphabet = 0;  // The symbol lies below this.
  std::vector<uint64_t> frequencies;
  std::vector<uint64_t> starts;  // Their running sums, from 0 to the total.
  std::vector<uint32_t> state;   // Where a context starts, if hello has `states`.
  int bits = 0;
  std::vector<double> probabilities;
};

struct Message {
  std::vector<const Step*> steps;    // One for each symbol.
  const std::vector<Step>& entries;  // The distinct steps. Every context is fresh in each message.
  bool again;  // Only if hello has `reuse`: go on with the coder of the last call.
};

// In both, a std::exception is a refusal.
using Encode = Bytes (*)(const Message&, const Symbols&);
using Decode = Symbols (*)(const Message&, const Bytes&);

// The keys of one line of the protocol.
struct Line {
  std::string op;
  std::string error;
  std::vector<Step> tables;
  std::vector<uint32_t> indexes;
  std::vector<uint32_t> lengths;
  Symbols symbols;
  size_t count = 0;
  std::vector<Bytes> streams;  // Or `bytes`, as the only one.
};

// Reads the well-formed JSON that acref writes, and leaves escapes be.
class Reader {
 public:
  explicit Reader(const std::string& text) : at_(text.c_str()) {}

  Line ReadLine() {
    Line line;
    for (Take('{'); More();) {
      const std::string_view key = Word();
      if (Null()) continue;
      if (key == "op" || key == "error") {
        (key == "op" ? line.op : line.error) = Word();
      } else if (key == "tables") {
        for (Take('['); More();) line.tables.push_back(ReadStep(line.tables.size()));
      } else if (key == "indexes" || key == "lengths") {
        (key == "indexes" ? line.indexes : line.lengths) = List<uint32_t>();
      } else if (key == "symbols") {
        line.symbols = List<uint32_t>();
      } else if (key == "count") {
        line.count = Number<size_t>();
      } else if (key == "bytes") {
        line.streams.push_back(Hex());
      } else if (key == "streams") {
        for (Take('['); More();) line.streams.push_back(Hex());
      } else {
        Skip();
      }
    }
    return line;
  }

 private:
  char Peek() {
    while (*at_ == ' ' || *at_ == ',' || *at_ == ':') ++at_;
    return *at_;
  }

  bool Take(char wanted) { return Peek() == wanted && *at_++ == wanted; }
  bool More() { return Peek() != '\0' && !Take(']') && !Take('}'); }
  bool Null() { return Peek() == 'n' && Word() == "null"; }

  // A string without its quotes, a number, true, false or null.
  std::string_view Word() {
    const bool quoted = Take('"');
    const char* const start = at_;
    while (*at_ != '\0' && (quoted ? *at_ != '"' : *at_ != ',' && *at_ != ']' && *at_ != '}'))
      at_ += *at_ == '\\' ? 2 : 1;
    const std::string_view word(start, at_ - start);
    if (quoted) Take('"');
    return word;
  }

  void Skip() {
    if (Take('[') || Take('{')) {
      while (More()) Skip();
    } else {
      Word();
    }
  }

  template <class T>
  T Number() {
    const std::string_view word = Word();
    T number = 0;
    if constexpr (std::is_integral_v<T>) {
      std::from_chars(word.data(), word.data() + word.size(), number);
    } else {
      number = std::strtod(word.data(), nullptr);
    }
    return number;
  }

  template <class T>
  std::vector<T> List() {
    std::vector<T> list;
    for (Take('['); More();) list.push_back(Number<T>());
    return list;
  }

  Bytes Hex() {
    const std::string_view hex = Word();
    Bytes bytes(hex.size() / 2);  // No spare room, so that ASan sees a read past the end.
    for (size_t i = 0; i < bytes.size(); ++i)
      std::from_chars(&hex[2 * i], &hex[2 * i] + 2, bytes[i], 16);
    return bytes;
  }

  Step ReadStep(size_t entry) {
    Step step;
    step.entry = entry;
    if (!Take('{')) {
      step.frequencies = List<uint64_t>();
      step.alphabet = step.frequencies.size();
      step.starts.resize(step.alphabet + 1);
      for (size_t i = 0; i < step.alphabet; ++i)
        step.starts[i + 1] = step.starts[i] + step.frequencies[i];
      return step;
    }
    while (More()) {
      const std::string_view key = Word();
      if (Null()) continue;
      if (key == "adaptive") {
        step.form = Form::kAdaptive;
        step.alphabet = Number<uint64_t>();
      } else if (key == "state") {
        step.state = List<uint32_t>();
      } else if (key == "bits") {
        step.form = Form::kBits;
        step.bits = Number<int>();
        step.alphabet = uint64_t{1} << step.bits;
      } else if (key == "probabilities") {
        step.form = Form::kProbabilities;
        step.probabilities = List<double>();
        step.alphabet = step.probabilities.size();
      } else if (key == "terminate") {
        step.form = Form::kTerminate;
        step.alphabet = 2;
        Skip();
      } else {
        Skip();
      }
    }
    return step;
  }

  const char* at_;
};

inline std::string ToJson(const Bytes& bytes) {
  const char* const digits = "0123456789abcdef";
  std::string text = "\"";
  for (const uint8_t byte : bytes) (text += digits[byte / 16]) += digits[byte % 16];
  return text + '"';
}

template <class Number>
std::string ToJson(const std::vector<Number>& numbers) {
  std::string text = "[";
  for (const Number number : numbers)
    (text += text.size() > 1 ? "," : "") += std::to_string(number);
  return text + ']';
}

inline std::string Blanked(std::string text, std::string_view also = "") {
  for (char& c : text) c = (c > 0 && c < ' ') || also.find(c) != also.npos ? ' ' : c;
  return text;
}

inline std::string Answer(Line request, Encode encode, Decode decode) {
  const bool encoding = request.op == "encode";
  if (encoding ? encode == nullptr : decode == nullptr) return R"({"error":"no such function"})";
  const bool several = !request.lengths.empty();
  request.indexes.resize(encoding ? request.symbols.size() : request.count);
  if (!several) request.lengths.push_back(request.indexes.size());
  request.streams.resize(request.lengths.size());
  std::string streams;
  Symbols decoded;
  for (size_t i = 0, start = 0; i < request.lengths.size(); start += request.lengths[i++]) {
    Message message = {std::vector<const Step*>(request.lengths[i]), request.tables, i > 0};
    for (size_t j = 0; j < message.steps.size(); ++j)
      message.steps[j] = &request.tables[request.indexes[start + j]];
    if (encoding) {
      const uint32_t* const first = request.symbols.data() + start;
      if (i > 0) streams += ',';
      streams += ToJson(encode(message, Symbols(first, first + message.steps.size())));
    } else {
      for (const uint32_t symbol : decode(message, request.streams[i])) decoded.push_back(symbol);
    }
  }
  if (!encoding) return R"({"symbols":)" + ToJson(decoded) + "}";
  return several ? R"({"streams":[)" + streams + "]}" : R"({"bytes":)" + streams + "}";
}

// Answers requests until the input ends. `hello` is a JSON object.
inline void Serve(const std::string& hello, Encode encode, Decode decode) {
  std::FILE* const replies = fdopen(dup(STDOUT_FILENO), "w");
  dup2(STDERR_FILENO, STDOUT_FILENO);  // So that the coder may print.
  std::ios::sync_with_stdio(false);
  for (std::string text; std::getline(std::cin, text); std::fflush(replies)) {
    try {
      Line request = Reader(text).ReadLine();
      text = request.op == "hello" ? Blanked(hello) : Answer(std::move(request), encode, decode);
    } catch (const std::exception& error) {
      text = R"({"error":")" + Blanked(error.what(), "\"\\") + "\"}";
    }
    std::fprintf(replies, "%s\n", text.c_str());
  }
  std::fclose(replies);
}

}  // namespace protocol

#endif  // ADAPTER_PROTOCOL_H_
