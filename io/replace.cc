// How a finished output takes the place of an old file.
#include <fcntl.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <map>
#include <optional>
#include <system_error>
#include <utility>
#include <vector>

#include "io/file.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

class Opened {
 public:
  Opened(const std::string& path, int flags) : number_(open(path.c_str(), flags | O_CLOEXEC)) {}
  Opened(const Opened&) = delete;
  Opened& operator=(const Opened&) = delete;
  ~Opened() {
    if (number_ >= 0) close(number_);
  }

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

std::string Cause() { return std::generic_category().message(errno); }

[[noreturn]] void FailUnharmed(const std::string& target) {
  Fail("cannot write {}: {}; the old file is as it was", target, Cause());
}

std::string FolderOf(const std::string& path) {
  return std::filesystem::path(path).parent_path() / ".";
}

// Some file systems have nothing to wait for, and say so with EINVAL.
bool Sync(int descriptor) { return fsync(descriptor) == 0 || errno == EINVAL; }

// A folder that we may not read cannot be synced. A power cut then leaves the old file or the new.
void SyncFolderOf(const std::string& path) {
  fsync(Opened(FolderOf(path), O_RDONLY | O_DIRECTORY).number());
}

using Attributes = std::map<std::string, std::string>;

// Access control lists are among them.
std::optional<Attributes> AttributesOf(const std::string& path) {
  Attributes attributes;
  if (llistxattr(path.c_str(), nullptr, 0) <= 0) return attributes;
  std::vector<char> names(XATTR_LIST_MAX);
  std::vector<char> value(XATTR_SIZE_MAX);
  const ssize_t end = llistxattr(path.c_str(), names.data(), names.size());
  for (ssize_t at = 0; at < end;) {
    const std::string name = &names[at];
    const ssize_t size = lgetxattr(path.c_str(), name.c_str(), value.data(), value.size());
    if (size < 0) return std::nullopt;
    attributes[name].assign(value.data(), size);
    at += std::ssize(name) + 1;
  }
  return attributes;
}

bool TakeAttributes(int descriptor, const std::string& copy, const std::string& target) {
  const std::optional<Attributes> wanted = AttributesOf(target);
  if (!wanted) return false;
  for (const auto& [name, value] : AttributesOf(copy).value_or(Attributes())) {
    if (!wanted->contains(name)) fremovexattr(descriptor, name.c_str());
  }
  for (const auto& [name, value] : *wanted)
    fsetxattr(descriptor, name.c_str(), value.data(), value.size(), 0);
  return AttributesOf(copy) == wanted;
}

// Whether the copy could be made to pass for the old file in all but its bytes.
bool TakeIdentity(int descriptor, const std::string& copy, const std::string& target) {
  struct stat old{};
  struct stat now{};
  if (stat(target.c_str(), &old) != 0 || old.st_nlink > 1 || FolderOf(copy) != FolderOf(target))
    return false;
  // The result is what counts: a file system without owners may refuse what changes nothing.
  // The mode comes last, as a change of owner clears some of its bits.
  [[maybe_unused]] const int refused = fchown(descriptor, old.st_uid, old.st_gid);
  if (fstat(descriptor, &now) != 0 || now.st_uid != old.st_uid || now.st_gid != old.st_gid ||
      !TakeAttributes(descriptor, copy, target)) {
    return false;
  }
  fchmod(descriptor, old.st_mode & ALLPERMS);
  return fstat(descriptor, &now) == 0 && now.st_mode == old.st_mode;
}

bool CopyBytes(int from, int to, off_t size) {
  std::vector<char> buffer(std::min<off_t>(size, 1 << 20));
  for (off_t at = 0; at < size;) {
    const ssize_t count = pread(from, buffer.data(), buffer.size(), at);
    const ssize_t written = count > 0 ? pwrite(to, buffer.data(), count, at) : -1;
    if (written < 0) return false;
    at += written;
  }
  return ftruncate(to, size) == 0 && Sync(to);
}

}  // namespace

void OutputFile::ReplaceTarget() {
  const bool alike = TakeIdentity(descriptor_, temporary_, target_);
  if (!Sync(descriptor_)) FailUnharmed(name_);
  // A file that is mounted by itself, as in a container, cannot be renamed over.
  if (alike && rename(temporary_.c_str(), target_.c_str()) == 0) return SyncFolderOf(target_);
  CopyOverTarget();
}

void OutputFile::CopyOverTarget() {
  SyncFolderOf(temporary_);  // From here on, the copy is what survives a power cut.
  const Uninterrupted uninterrupted;
  const off_t size = lseek(descriptor_, 0, SEEK_END);
  const Opened old(target_, O_WRONLY);
  if (old.number() < 0) FailUnharmed(name_);
  // A full disk should show before the first old byte is lost.
  if (fallocate(old.number(), FALLOC_FL_KEEP_SIZE, 0, size) != 0 &&
      (errno == ENOSPC || errno == EDQUOT)) {
    FailUnharmed(name_);
  }
  const std::string copy = std::exchange(temporary_, "");  // A failure must now leave it.
  cleanup_.reset();
  if (!CopyBytes(descriptor_, old.number(), size))
    Fail("cannot write {}: {}; it is damaged, and the whole output is in {}", name_, Cause(), copy);
  unlink(copy.c_str());
}

}  // namespace acref::io
