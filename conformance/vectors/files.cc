// Vector files on the disk and in the program.
#include <algorithm>
#include <filesystem>

#include "conformance/vectors/vector.h"
#include "io/file.h"
#include "spec/fail.h"
#include "spec/vectors/embedded.h"

namespace acref::conformance {
namespace {

namespace fs = std::filesystem;

constexpr uint64_t kMaxFileBytes = uint64_t{1} << 27;

VectorFile Load(const std::string& path) {
  const Bytes bytes = io::ReadFile(path, kMaxFileBytes);
  return {path, {bytes.begin(), bytes.end()}};
}

}  // namespace

std::vector<VectorFile> BuiltInFiles() {
  std::vector<VectorFile> files;
  for (const EmbeddedFile& file : EmbeddedVectorFiles())
    files.push_back({std::string(file.name), std::string(file.text)});
  return files;
}

bool HoldsVectors(const std::string& name) {
  // A leading dot leaves out the "._" companions that macOS writes to foreign disks.
  return (name.ends_with(".json") || name.ends_with(".JSON")) && !name.starts_with('.') &&
         name != "schema.json";
}

std::vector<VectorFile> LoadVectorFiles(const std::string& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return {Load(path)};
  std::vector<std::string> paths;
  for (const fs::directory_entry& entry : fs::directory_iterator(path, error)) {
    if (HoldsVectors(entry.path().filename())) paths.push_back(entry.path());
  }
  if (error) Fail("cannot read the folder {}: {}", path, error.message());
  if (paths.empty()) Fail("the folder {} has no .json file of vectors; --export writes some", path);
  std::ranges::sort(paths);
  std::vector<VectorFile> files(paths.size());
  std::ranges::transform(paths, files.begin(), Load);
  return files;
}

void SaveVectorFiles(const std::string& folder, std::span<const VectorFile> files) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) Fail("cannot make the folder {}: {}", folder, error.message());
  for (const VectorFile& file : files) {
    const std::string path = fs::path(folder) / file.name;
    if (!file.name.ends_with(".md") || !fs::exists(path, error)) continue;
    if (!Load(path).text.starts_with(file.text.substr(0, file.text.find('\n'))))
      Fail("{} is not the vectors' own, and would be overwritten; name another folder", path);
  }
  for (const VectorFile& file : files) io::WriteFile(fs::path(folder) / file.name, file.text);
}

}  // namespace acref::conformance
