#include "cli/subject.h"

#include <cstdio>
#include <sstream>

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

void ReportOptions::Declare(Options& options) {
  options.Flag("--json", json_, "print JSON");
  options.Text("--json-file", "FILE", json_path_, "also write JSON");
  options.Text("--junit", "FILE", junit_path_, "also write JUnit XML");
  options.Text("--html", "FILE", html_path_,
               "also write one self-contained page, with each failure's trace");
}

void ReportOptions::Open(std::vector<std::string> inputs, const conformance::Invocation& coder) {
  inputs.insert(inputs.end(), coder.adapter.begin(), coder.adapter.end());
  std::istringstream templates(coder.encode + " " + coder.decode);
  for (std::string word; templates >> word;) inputs.push_back(word);
  for (const std::string& input : inputs) {
    io::CheckNotOverwritten(input, junit_path_);
    io::CheckNotOverwritten(input, html_path_);
    io::CheckNotOverwritten(input, json_path_);
  }
  if (!junit_path_.empty() && junit_path_ == html_path_)
    Fail("--junit and --html both name {}; give each its own", html_path_);
  if (json_ && (junit_path_ == "-" || html_path_ == "-"))
    Fail("--json takes standard output; give the other report a file");
  if (json_path_ == "-") Fail("--json-file takes a file; --json prints JSON");
  if (!json_path_.empty() && (json_path_ == junit_path_ || json_path_ == html_path_))
    Fail("--json-file and another report both name {}; give each its own", json_path_);
  if (!json_path_.empty()) json_file_.emplace(json_path_);
  if (!junit_path_.empty()) junit_.emplace(junit_path_);
  if (!html_path_.empty()) html_.emplace(html_path_);
}

Status ReportOptions::Write(const conformance::Report& report) {
  if (junit_path_ != "-" && html_path_ != "-")
    std::fputs((json_ ? ToJson(report) : ToText(report)).c_str(), stdout);
  if (json_file_) {
    json_file_->Write(ToJson(report));
    json_file_->Commit();
  }
  if (junit_) {
    junit_->Write(ToJunit(report));
    junit_->Commit();
  }
  if (html_) {
    html_->Write(ToHtml(report));
    html_->Commit();
  }
  return report.accepted() ? kFine : kCoderFailed;
}

}  // namespace acref::cli
