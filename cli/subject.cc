#include "cli/subject.h"

#include "conformance/subject/compressor.h"
#include "spec/fail.h"

namespace acref::cli {

void SubjectOptions::Declare(Options& options) {
  options.Text("--encode", "CMD", invocation.encode,
               "a file compressor in place of an adapter: 'CMD {in} {out}'");
  options.Text("--decode", "CMD", invocation.decode, "its decompressor, likewise");
  options.Text("--format", "F", format, "the format that the compressor must match byte for byte");
  options.Real("--timeout", "SECONDS", limits.timeout_seconds, 0.01, 86400,
               "for one request (default: 5, and more for a long one)");
  options.Number("--max-memory", limits.memory_mib, 1, uint64_t{1} << 30,
                 "MiB that the coder and its children may hold (default: 2048)");
  options.Rest("ADAPTER", invocation.adapter, "the adapter's command and its arguments");
}

std::unique_ptr<conformance::Coder> SubjectOptions::Start() const {
  const auto& [adapter, encode, decode] = invocation;
  if (encode.empty() != decode.empty())
    Fail("--encode and --decode go together; {} is missing",
         encode.empty() ? "--encode" : "--decode");
  if (!encode.empty() && !adapter.empty())
    Fail("name one coder: either --encode and --decode, or an adapter after --");
  if (!encode.empty()) return conformance::StartCompressor(encode, decode, format, limits);
  if (!format.empty())
    Fail(
        "--format needs --encode and --decode; an adapter claims an engine in "
        "its hello");
  return adapter.empty() ? nullptr : conformance::StartAdapter(adapter, limits);
}

}  // namespace acref::cli
