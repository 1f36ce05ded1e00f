#include "io/numbers/npz.h"

#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>

#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

constexpr std::string_view kSuffix = ".npy";

// A file in memory, as minizip's callbacks see it.
struct Source {
  static uLong Read(voidpf self, voidpf /*stream*/, void* buffer, uLong wanted) {
    Source& source = *static_cast<Source*>(self);
    const auto rest = source.file.subspan(source.position);
    const size_t size = std::min<size_t>(wanted, rest.size());
    std::copy_n(rest.begin(), size, static_cast<uint8_t*>(buffer));
    source.position += size;
    return size;
  }

  static long Seek(voidpf self, voidpf /*stream*/, ZPOS64_T offset, int from) {
    Source& source = *static_cast<Source*>(self);
    if (from == ZLIB_FILEFUNC_SEEK_CUR) offset += source.position;
    if (from == ZLIB_FILEFUNC_SEEK_END) offset += source.file.size();
    if (offset > source.file.size()) return -1;
    source.position = offset;
    return 0;
  }

  std::span<const uint8_t> file;
  uint64_t position = 0;
};

std::unique_ptr<void, int (*)(unzFile)> Open(Source& source) {
  zlib_filefunc64_def calls = {};
  calls.zopen64_file = [](voidpf self, const void*, int) { return self; };
  calls.zread_file = Source::Read;
  calls.ztell64_file = [](voidpf self, voidpf) -> ZPOS64_T {
    return static_cast<Source*>(self)->position;
  };
  calls.zseek64_file = Source::Seek;
  calls.zclose_file = calls.zerror_file = [](voidpf, voidpf) { return 0; };
  calls.opaque = &source;
  return {unzOpen2_64("", &calls), unzClose};
}

void Check(bool fine) {
  if (!fine) Fail("the .npz archive is cut or damaged; save it again with numpy.savez");
}

// Of the entry that the archive is at. Returns its array's name.
std::string Describe(unzFile archive, unz_file_info64& info) {
  std::array<char, 256> buffer{};
  Check(unzGetCurrentFileInfo64(archive, &info, buffer.data(), buffer.size() - 1, nullptr, 0,
                                nullptr, 0) == UNZ_OK);
  std::string_view name = buffer.data();
  if (name.ends_with(kSuffix)) name.remove_suffix(kSuffix.size());
  return Quoted(name);
}

}  // namespace

bool IsNpz(std::span<const uint8_t> file) {
  constexpr size_t kNameLength = 26;  // Places in the header of the first entry.
  constexpr size_t kName = 30;
  const std::string_view text(reinterpret_cast<const char*>(file.data()), file.size());
  return text.starts_with("PK\3\4") && text.size() > kName &&
         text.substr(kName, file[kNameLength] + (size_t{256} * file[kNameLength + 1]))
             .ends_with(kSuffix);
}

Bytes UnpackNpz(std::span<const uint8_t> file, uint64_t most) {
  Source source{file};
  const auto archive = Open(source);
  unz_global_info64 whole{};
  Check(archive != nullptr && unzGetGlobalInfo64(archive.get(), &whole) == UNZ_OK);
  unz_file_info64 info{};
  const std::string name = Describe(archive.get(), info);
  if (whole.number_entry > 1) {
    Check(unzGoToNextFile(archive.get()) == UNZ_OK);
    Fail("the .npz archive has {} arrays ({}, {}{}); save the one that you mean with numpy.save",
         whole.number_entry, name, Describe(archive.get(), info),
         whole.number_entry > 2 ? ", ..." : "");
  }
  if (info.uncompressed_size > most) {
    Fail("the array {} unpacks to a size past the limit of {} bytes; split it", name, most);
  }
  if ((info.flag & 1) != 0 ||
      (info.compression_method != 0 && info.compression_method != Z_DEFLATED))
    Fail("the .npz archive is encrypted, or packed otherwise than by numpy.savez; save it again");
  Check(unzOpenCurrentFile(archive.get()) == UNZ_OK);
  // It grows as the bytes come, since the size is only a claim. minizip stops at that size.
  Bytes array;
  std::array<uint8_t, 1 << 16> piece{};
  for (int size = 0; (size = unzReadCurrentFile(archive.get(), piece.data(), piece.size())) != 0;) {
    Check(size > 0 && array.size() + size <= info.uncompressed_size);
    array.insert(array.end(), piece.begin(), piece.begin() + size);
  }
  Check(array.size() == info.uncompressed_size && unzCloseCurrentFile(archive.get()) == UNZ_OK);
  return array;
}

}  // namespace acref::io
