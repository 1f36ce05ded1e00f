// Internal. Reads files, and writes them so that a failure loses nothing. The path "-" is standard
// input or output. Every failure throws an Error that names the path and the cause.
#ifndef ACREF_IO_FILE_H_
#define ACREF_IO_FILE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/interrupt.h"
#include "spec/slice.h"

namespace acref::io {

// The most that a command holds in memory from one file.
inline constexpr uint64_t kMaxWholeFile = uint64_t{1} << 30;

class InputFile {
 public:
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  // Fills the buffer, or as much of it as the file still has.
  size_t Read(std::span<uint8_t> buffer);
  Bytes ReadAll(uint64_t most = kMaxWholeFile);

  // Known for a regular file only.
  [[nodiscard]] std::optional<uint64_t> size() const { return size_; }

 private:
  std::string name_;
  int descriptor_;
  std::optional<uint64_t> size_;
};

// Writes beside the target, and renames on Commit. Without a Commit, even after Ctrl-C, the target
// stays as it was. A descriptor, a device or a pipe is written directly.
//
// An old file keeps its owner, group, mode, extended attributes and hard links. Where a rename
// would lose one of them, Commit copies the finished output over the old bytes instead. Either way
// the output is on the disk before they are given up.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void Write(std::span<const uint8_t> bytes);
  void Write(std::string_view text);
  void Commit();

 private:
  void OpenDescriptor(const std::string& path);
  void OpenBeside(const std::string& path);
  void ReplaceTarget();
  void CopyOverTarget();
  void Flush();
  void WriteNow(std::span<const uint8_t> bytes);

  std::string name_;
  std::string target_;
  std::string temporary_;  // Empty when writing directly, and after Commit.
  std::optional<OnInterrupt> cleanup_;
  int descriptor_ = -1;
  Bytes buffer_;
};

// Whether an output is "-", /dev/stderr, /dev/fd/N, /proc/PID/fd/N or the like, or a link to one.
// The file behind a descriptor belongs to whoever opened it, so it is never replaced.
bool NamesDescriptor(const std::string& output);
bool NamesStandardOutput(const std::string& output);

// Follows links up to a file, a name that is still free, or a descriptor.
std::string FollowLinks(const std::string& path);

// Throws if writing `output` would replace `input`, under any name.
void CheckNotOverwritten(const std::string& input, const std::string& output);

Bytes ReadFile(const std::string& path, uint64_t most = kMaxWholeFile);
void WriteFile(const std::string& path, std::span<const uint8_t> bytes);
void WriteFile(const std::string& path, std::string_view text);

}  // namespace acref::io

#endif  // ACREF_IO_FILE_H_
