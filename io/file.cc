#include "io/file.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

#include "spec/fail.h"

namespace acref::io {
namespace {

constexpr size_t kBufferBytes = 1 << 16;

[[noreturn]] void FailSystem(std::string_view action, const std::string& name, int code = errno) {
  Fail("cannot {} {}: {}", action, name, std::generic_category().message(code));
}

bool Exists(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

// The device and the inode of a regular file. `dash` is the descriptor that "-" stands for.
std::optional<std::pair<dev_t, ino_t>> IdentityOf(const std::string& path, int dash) {
  struct stat status{};
  if ((path == "-" ? fstat(dash, &status) : stat(path.c_str(), &status)) != 0 ||
      !S_ISREG(status.st_mode)) {
    return std::nullopt;
  }
  return std::pair(status.st_dev, status.st_ino);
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
  if (NamesDescriptor(path)) {
    OpenDescriptor(path);
  } else if (stat(path.c_str(), &status) != 0) {
    if (errno == ENOENT) OpenBeside(path);
  } else if (!S_ISREG(status.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (access(path.c_str(), W_OK) == 0) {
    OpenBeside(path);
  }
  if (descriptor_ < 0) FailSystem("write", name_);
}

void OutputFile::OpenBeside(const std::string& path) {
  static std::atomic<uint64_t> serial = 0;
  target_ = FollowLinks(path);  // Renaming onto a link would replace the link.
  const bool replaces = Exists(target_);
  const auto open_in = [&](const std::filesystem::path& folder) {
    do {
      temporary_ = folder / fmt::format(".acref-{}-{}.partial", getpid(), serial++);
      cleanup_.emplace(OnInterrupt::RemoveFile(temporary_));
      // The old file may be private, so its copy is until it takes the old mode.
      descriptor_ =
          open(temporary_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    return descriptor_ >= 0;
  };
  if (open_in(std::filesystem::path(target_).parent_path())) return;
  if (errno != EACCES && errno != EPERM && errno != EROFS) return;
  if (!replaces) FailSystem("write", name_ + ", as no file can be made in its folder");
  const char* const variable = std::getenv("TMPDIR");
  const bool named = variable != nullptr && *variable != '\0';
  // This copy is the only whole one while the old bytes are overwritten, and a reboot empties /tmp.
  if (!named && open_in("/var/tmp")) return;
  const std::string spare = named ? variable : "/tmp";
  if (open_in(spare)) return;
  Fail(
      "cannot write {}: its folder is read-only, and the output cannot be gathered in {}: {}; set "
      "TMPDIR",
      name_, spare, std::generic_category().message(errno));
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
    if (count < 0 && errno == EAGAIN) {  // Whoever opened the descriptor chose not to block.
      pollfd room = {descriptor_, POLLOUT, 0};
      poll(&room, 1, -1);
    } else if (count < 0 && errno != EINTR) {
      FailSystem("write", name_);
    }
    bytes = bytes.subspan(std::max<ssize_t>(count, 0));
  }
}

void OutputFile::Commit() {
  Flush();
  if (!temporary_.empty() && Exists(target_)) {
    ReplaceTarget();
  } else if (close(std::exchange(descriptor_, -1)) != 0 ||
             (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0)) {
    FailSystem("write", name_);
  }
  temporary_.clear();
  cleanup_.reset();
}

void CheckNotOverwritten(const std::string& input, const std::string& output) {
  const auto written = IdentityOf(output, STDOUT_FILENO);
  if (written && written == IdentityOf(input, STDIN_FILENO))
    Fail("the output {} would overwrite an input; name another file", output);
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
