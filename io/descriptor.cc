// Paths that stand for an open descriptor.
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <filesystem>
#include <optional>

#include "io/file.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

namespace fs = std::filesystem;

constexpr int kMaxLinks = 40;

struct Named {
  int number = 0;
  bool ours = true;  // False if it must be opened anew, as another process holds it.
};

// What we opened ourselves closes on exec, and nothing that we were started with does.
bool IsInherited(int number) { return fcntl(number, F_GETFD) == 0; }

bool IsInheritedAs(int number, const fs::path& path) {
  struct stat ours{};
  struct stat theirs{};
  return IsInherited(number) && fstat(number, &ours) == 0 && stat(path.c_str(), &theirs) == 0 &&
         ours.st_dev == theirs.st_dev && ours.st_ino == theirs.st_ino;
}

// Follows no link at the end of the path.
std::optional<Named> DescriptorAt(const fs::path& path) {
  const std::string name = path.filename();
  int number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc() || *end != '\0') return std::nullopt;
  std::error_code unused;
  const fs::path folder = fs::weakly_canonical(fs::absolute(path, unused).parent_path(), unused);
  if (folder == "/dev/fd") return Named{number};
  if (fnmatch("/proc/*/fd", folder.c_str(), 0) != 0) return std::nullopt;
  const fs::path self = fs::weakly_canonical("/proc/self", unused) / "";
  // A script's /proc/$$/fd/N is the descriptor that it handed down to us.
  return Named{number, folder.native().starts_with(self.native()) || IsInheritedAs(number, path)};
}

std::optional<Named> DescriptorOf(const std::string& path) {
  return path == "-" ? Named{STDOUT_FILENO} : DescriptorAt(FollowLinks(path));
}

}  // namespace

std::string FollowLinks(const std::string& path) {
  fs::path at = path;
  std::error_code error;
  for (int i = 0; i < kMaxLinks && fs::is_symlink(at, error) && !DescriptorAt(at); ++i)
    at = at.parent_path() / fs::read_symlink(at, error);
  return at;
}

bool NamesDescriptor(const std::string& output) { return DescriptorOf(output).has_value(); }

bool NamesStandardOutput(const std::string& output) {
  const std::optional<Named> named = DescriptorOf(output);
  return named && named->ours && named->number == STDOUT_FILENO;
}

void OutputFile::OpenDescriptor(const std::string& path) {
  const auto [number, ours] = DescriptorOf(path).value_or(Named{.ours = false});
  if (!ours) {  // Its offset is out of our reach, so we write where nothing can be lost.
    descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    return;
  }
  if (!IsInherited(number))
    Fail("cannot write {0}: descriptor {1} is not open; add {1}>FILE to the command", name_,
         number);
  if ((fcntl(number, F_GETFL) & O_ACCMODE) == O_RDONLY)
    Fail("cannot write {}: descriptor {} is open only for reading; name a file", name_, number);
  descriptor_ = fcntl(number, F_DUPFD_CLOEXEC, 0);  // It shares the offset and the append mode.
}

}  // namespace acref::io
