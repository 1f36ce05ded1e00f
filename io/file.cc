#include "io/file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "spec/fail.h"

namespace acref::io {
namespace {

constexpr size_t kBufferBytes = 1 << 16;
constexpr int kMaxLinks = 40;

[[noreturn]] void FailSystem(std::string_view action, const std::string& name, int code = errno) {
  Fail("cannot {} {}: {}", action, name, std::generic_category().message(code));
}

// Renaming onto a link would replace the link, so write beside the file that it names.
std::filesystem::path FollowLinks(std::filesystem::path path) {
  std::error_code error;
  for (int i = 0; i < kMaxLinks && std::filesystem::is_symlink(path, error); ++i) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

}  // namespace

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      descriptor_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                              : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) FailSystem("read", name_);
  struct stat status{};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
}

InputFile::~InputFile() { close(descriptor_); }

size_t InputFile::Read(std::span<uint8_t> buffer) {
  size_t done = 0;
  while (done < buffer.size()) {
    const ssize_t count = read(descriptor_, &buffer[done], buffer.size() - done);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) FailSystem("read", name_);
    done += std::max<ssize_t>(count, 0);
  }
  return done;
}

Bytes InputFile::ReadAll(uint64_t most) {
  Bytes bytes;
  for (uint64_t known = size_.value_or(0); known <= most; known = bytes.size()) {
    const size_t done = bytes.size();
    bytes.resize(std::min(most + 1, done == 0 && known > 0 ? known + 1 : 2 * done + kBufferBytes));
    const size_t end = done + Read(std::span(bytes).subspan(done));
    if (end == bytes.size()) continue;
    bytes.resize(end);
    return bytes;
  }
  Fail("{} is larger than {} bytes, the most that this command reads at once", name_, most);
}

OutputFile::OutputFile(const std::string& path) : name_(path == "-" ? "standard output" : path) {
  struct stat status{};
  const bool exists = path != "-" && stat(path.c_str(), &status) == 0;
  if (path == "-" || path == "/dev/stdout") {
    descriptor_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  } else if (exists && !S_ISREG(status.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    OpenBeside(path);
  }
  if (descriptor_ < 0) FailSystem("write", name_);
  if (exists && !temporary_.empty()) fchmod(descriptor_, status.st_mode & 0777);
}

void OutputFile::OpenBeside(const std::string& path) {
  static std::atomic<uint64_t> serial = 0;
  const std::filesystem::path target = FollowLinks(path);
  target_ = target;
  do {
    temporary_ = target.parent_path() / fmt::format(".acref-{}-{}.partial", getpid(), serial++);
    cleanup_.emplace(OnInterrupt::RemoveFile(temporary_));
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (descriptor_ < 0 && errno == EEXIST);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::Write(std::span<const uint8_t> bytes) {
  if (buffer_.size() + bytes.size() > kBufferBytes) Flush();
  if (bytes.size() > kBufferBytes) return WriteNow(bytes);
  buffer_.insert(buffer_.end(), bytes.begin(), bytes.end());
}

void OutputFile::Write(std::string_view text) {
  Write(std::span(reinterpret_cast<const uint8_t*>(text.data()), text.size()));
}

void OutputFile::Flush() {
  WriteNow(buffer_);
  buffer_.clear();
}

void OutputFile::WriteNow(std::span<const uint8_t> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) FailSystem("write", name_);
    bytes = bytes.subspan(std::max<ssize_t>(count, 0));
  }
}

void OutputFile::Commit() {
  Flush();
  if (close(std::exchange(descriptor_, -1)) != 0) FailSystem("write", name_);
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0)
    FailSystem("write", name_);
  temporary_.clear();
  cleanup_.reset();
}

void CheckNotOverwritten(const std::string& input, const std::string& output) {
  std::error_code unused;
  if (input != "-" && output != "-" && std::filesystem::is_regular_file(output, unused) &&
      std::filesystem::equivalent(input, output, unused)) {
    Fail("the output {} would overwrite an input; name another file", output);
  }
}

Bytes ReadFile(const std::string& path, uint64_t most) { return InputFile(path).ReadAll(most); }

void WriteFile(const std::string& path, std::span<const uint8_t> bytes) {
  OutputFile file(path);
  file.Write(bytes);
  file.Commit();
}

void WriteFile(const std::string& path, std::string_view text) {
  WriteFile(path, std::span(reinterpret_cast<const uint8_t*>(text.data()), text.size()));
}

}  // namespace acref::io
