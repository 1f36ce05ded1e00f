#include "cli/reports.h"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <span>
#include <utility>

#include "conformance/reports/facts.h"
#include "conformance/subject/command_line.h"
#include "spec/fail.h"

namespace acref::cli {

struct ReportFormat {
  std::string_view option;
  std::string (*finished)(const conformance::Report&);
  std::string (*unfinished)(const std::string& why);
};

namespace {

namespace fs = std::filesystem;

constexpr ReportFormat kJson = {"--json-file", conformance::ToJson, conformance::UnfinishedJson};
constexpr ReportFormat kJunit = {"--junit", conformance::ToJunit, conformance::UnfinishedJunit};
constexpr ReportFormat kHtml = {"--html", conformance::ToHtml, conformance::UnfinishedHtml};

// Whether `path` leads to an old file that writing would replace.
bool IsOldFile(const std::string& path) {
  std::error_code unused;
  return !io::NamesDescriptor(path) && fs::is_regular_file(path, unused);
}

bool IsFree(const std::string& path) {
  std::error_code unused;
  return !io::NamesDescriptor(path) && !fs::exists(path, unused);
}

bool AreOneOutput(const std::string& first, const std::string& second) {
  if (io::NamesDescriptor(first) && io::NamesDescriptor(second))
    return first == second || (io::NamesStandardOutput(first) && io::NamesStandardOutput(second));
  std::error_code unused;
  const auto place = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(io::FollowLinks(path), unused), unused);
  };
  return fs::equivalent(first, second, unused) ||
         (!place(first).empty() && place(first) == place(second));
}

void CheckNotNamed(const std::vector<std::string>& words, const std::string& report) {
  for (const std::string& input : conformance::PossiblePaths(words))
    io::CheckNotOverwritten(input, report);
}

std::string OpeningOf(const std::string& path) {
  std::string opening(64, '\0');
  std::ifstream(path).read(opening.data(), std::ssize(opening));
  return opening;
}

bool OpensAsReport(const std::string& path) {
  const std::string opening = OpeningOf(path);
  return opening.starts_with('<') || opening.starts_with("{\n  \"version\": 1,\n  \"passed\"");
}

// In `replay --html saved/*.json`, the shell makes the first failure the report's name.
bool IsSavedFailure(const std::string& path) {
  return IsOldFile(path) && OpeningOf(path).find("\"acref_failure\"") != std::string::npos;
}

// In `replay --html failure.json`, the report's name was forgotten. So a command line that is
// wrong costs no file but one that has a report's name, or opens as one does.
bool IsPlainlyReport(const std::string& path) {
  if (io::NamesDescriptor(path)) return true;
  const fs::path extension = fs::path(path).extension();
  const bool markup = extension == ".xml" || extension == ".html" || extension == ".htm";
  if (IsOldFile(path)) return (markup && !IsSavedFailure(path)) || OpensAsReport(path);
  return IsFree(path) && (markup || extension == ".json");
}

}  // namespace

void ReportOptions::File::Open() {
  if (IsOldFile(path)) {
    // No handler runs on SIGKILL or a power cut, so the old verdict has to go now.
    return WriteError("this run has not finished: it is still going, or it was stopped");
  }
  stream = std::make_unique<io::OutputFile>(path);
  if (IsFree(path)) stream.reset();  // It can be made, and a kill should leave no partial file.
}

void ReportOptions::File::Write(const std::string& text) {
  if (!stream) return io::WriteFile(path, text);
  written = true;  // What went into a stream cannot be taken back, even if the rest fails.
  stream->Write(text);
  stream->Commit();
}

void ReportOptions::File::WriteError(const std::string& why) {
  try {
    Write(format->unfinished(why));
  } catch (const Error&) {
    std::error_code unused;
    if (IsOldFile(path)) fs::resize_file(path, 0, unused);
    throw;
  }
}

void ReportOptions::Declare(Options& options) {
  options.Flag("--json", json_, "print JSON");
  options.Text("--json-file", "FILE", json_path_, "also write JSON");
  options.Text("--junit", "FILE", junit_path_, "also write JUnit XML");
  options.Text("--html", "FILE", html_path_,
               "also write one self-contained page, with each failure's trace");
}

void ReportOptions::Open(std::vector<std::string> inputs, const conformance::Invocation& coder) {
  if (json_path_ == "-") Fail("--json-file takes a file; --json prints JSON");
  std::vector<File> files;
  if (!json_path_.empty()) files.push_back({&kJson, json_path_});
  if (!junit_path_.empty()) files.push_back({&kJunit, junit_path_});
  if (!html_path_.empty()) files.push_back({&kHtml, html_path_});
  inputs.insert(inputs.end(), coder.adapter.begin(), coder.adapter.end());
  inputs.insert(inputs.end(), {coder.encode, coder.decode});
  for (const File& file : files) {
    CheckNotNamed(inputs, file.path);
    if (IsSavedFailure(file.path)) {
      Fail("{} would overwrite the saved failure {}; give the report a name of its own",
           file.format->option, file.path);
    }
    if (json_ && io::NamesStandardOutput(file.path))
      Fail("--json takes standard output; give the other report a file");
    for (const File& other : std::span(std::as_const(files).data(), &file)) {
      if (AreOneOutput(other.path, file.path)) {
        Fail("{} and {} both name {}; give each its own", other.format->option, file.format->option,
             file.path);
      }
    }
  }
  for (File& file : files) file.Open();
  files_ = std::move(files);
}

Status ReportOptions::Write(const conformance::Report& report) {
  if (std::ranges::none_of(files_, io::NamesStandardOutput, &File::path))
    std::fputs((json_ ? ToJson(report) : ToText(report)).c_str(), stdout);
  std::fflush(stdout);  // A report may go to the same log, by another descriptor.
  for (File& file : files_) {
    file.Write(file.format->finished(report));
    file.written = true;
  }
  return report.accepted() ? kFine : kCoderFailed;
}

// The parser stops at the first fault, which may come before these options.
std::vector<ReportOptions::File> ReportOptions::FilesAmong(const std::vector<std::string>& words) {
  std::vector<File> files;
  std::vector<std::string> others = words;
  for (size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    for (const ReportFormat* format : {&kJson, &kJunit, &kHtml}) {
      if (words[i] == format->option && i + 1 < words.size()) {
        files.push_back({format, std::exchange(others[i + 1], "")});
      } else if (words[i].starts_with(std::string(format->option) + "=")) {
        files.push_back({format, std::exchange(others[i], "").substr(format->option.size() + 1)});
      }
    }
  }
  std::erase_if(files, [&](const File& file) {
    try {
      CheckNotNamed(others, file.path);
    } catch (const Error&) {
      return true;
    }
    return !IsPlainlyReport(file.path);
  });
  return files;
}

void ReportOptions::Abandon(const std::vector<std::string>& words, const std::string& why) {
  if (files_.empty()) files_ = FilesAmong(words);
  for (File& file : files_) {
    try {
      if (!file.written) file.WriteError(why);
    } catch (const Error& error) {
      if (error.what() != why) Note(error.what());
    }
  }
}

}  // namespace acref::cli
