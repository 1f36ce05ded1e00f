// Internal. What the harness and the judge say to each other over a socket. Everything is a block:
// its size in bytes, and then the bytes.
//
//   harness: the coder's hello, and which functions it defines     judge: kPassed, or kStop
//   harness: an input                                              judge: any number of calls, and
//                                                                  then kPassed or kFailed
//
// A call is a Head, then an Entry and a block of its numbers for each entry, then the index of each
// step, then the symbols or the bytes. Its answer is a status, and then the bytes or the symbols.
#ifndef ACREF_FUZZ_LINK_WIRE_H_
#define ACREF_FUZZ_LINK_WIRE_H_

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <string>
#include <vector>

namespace acref::wire {

// Under this name, acref is the judge, and its standard input is the socket.
inline constexpr const char* kJudge = "acref-judge";
// Both lie in the folder that the harness's option --link names.
inline constexpr const char* kLibrary = "linked.so";

// The first four are calls, of the functions in kFunctions.
enum Kind : uint8_t { kEncode, kDecode, kEncodeSteps, kDecodeSteps, kPassed, kFailed, kStop };

inline constexpr std::array<const char*, 4> kFunctions = {
    "acref_fuzz_encode", "acref_fuzz_decode", "acref_fuzz_encode_steps", "acref_fuzz_decode_steps"};

// After an input, kPassed is followed by at most so many counters of coverage.
inline constexpr size_t kCounters = 2048;

struct Head {
  uint64_t kind = 0;
  uint64_t again = 0;
  uint64_t entries = 0;
  uint64_t capacity = 0;
};

struct Entry {
  uint64_t form = 0;
  uint64_t size = 0;
};

// If the other side has gone, it has said why, and this process ends at once.
class Channel {
 public:
  explicit Channel(int socket) : socket_(socket) {}

  // Blocks are held back until Flush or Get.
  template <class T>
  void Put(const T* items, size_t count) {
    const uint64_t size = count * sizeof(T);
    held_.append(reinterpret_cast<const char*>(&size), sizeof size);
    if (size > 0) held_.append(reinterpret_cast<const char*>(items), size);
  }

  template <class T>
  void PutOne(const T& item) {
    Put(&item, 1);
  }

  void Flush() {
    for (size_t done = 0; done < held_.size();)
      done += Moved(send(socket_, &held_[done], held_.size() - done, MSG_NOSIGNAL));
    held_.clear();
  }

  // It has no spare room, so ASan sees a read past its end.
  template <class T>
  std::vector<T> Get() {
    Flush();
    uint64_t size = 0;
    Read(&size, sizeof size);
    std::vector<T> items(size / sizeof(T));
    Read(items.data(), items.size() * sizeof(T));
    return items;
  }

  template <class T>
  T GetOne() {
    return Get<T>().at(0);
  }

 private:
  // libFuzzer's timer interrupts a call now and then.
  static size_t Moved(ssize_t result) {
    if (result == 0 || (result < 0 && errno != EINTR)) _exit(2);
    return result < 0 ? 0 : result;
  }

  void Read(void* into, size_t size) const {
    for (size_t done = 0; done < size;)
      done += Moved(read(socket_, static_cast<char*>(into) + done, size - done));
  }

  int socket_;
  std::string held_;
};

}  // namespace acref::wire

#endif  // ACREF_FUZZ_LINK_WIRE_H_
