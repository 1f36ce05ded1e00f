// All but StartKeeper and AskCaller runs in the fork of a process with threads: no allocation and
// no locks.
#include "conformance/subject/keeper.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <mutex>

#include "conformance/subject/process_table.h"

namespace acref::conformance {
namespace {

constexpr int kLeash = 3;
constexpr int kNews = 4;

template <class T>
void Tell(int pipe, const T& value) {
  [[maybe_unused]] const ssize_t written = write(pipe, &value, sizeof value);
}

// Leaves five descriptors open. A copy of another program's pipe would keep that pipe from closing.
void ArrangeDescriptors(const Charge& charge) {
  std::array<int, 5> kept = {charge.standard[0], charge.standard[1], charge.standard[2],
                             charge.leash, charge.news};
  for (int& descriptor : kept) descriptor = fcntl(descriptor, F_DUPFD, kNews + 1);
  for (int i = 0; i <= kNews; ++i) dup3(kept[i], i, i < kLeash ? 0 : O_CLOEXEC);
  closefrom(kNews + 1);
}

bool Redirect(const char* path, int flags, int descriptor) {
  if (path == nullptr) return true;
  const int file = open(path, flags | O_CLOEXEC, 0600);
  return file >= 0 && dup2(file, descriptor) == descriptor;
}

[[noreturn]] void BecomeProgram(const Charge& charge, int errors) {
  setpgid(0, 0);
  const rlimit no_core = {0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  const rlimit file_size = {charge.max_file_bytes, charge.max_file_bytes};
  if (charge.max_file_bytes != 0) setrlimit(RLIMIT_FSIZE, &file_size);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  if (Redirect(charge.input_file, O_RDONLY, STDIN_FILENO) &&
      Redirect(charge.output_file, O_WRONLY | O_CREAT | O_TRUNC, STDOUT_FILENO))
    execvpe(charge.arguments[0], charge.arguments, charge.environment);
  Tell(errors, errno);
  _exit(127);
}

Started StartProgram(const Charge& charge) {
  std::array<int, 2> errors = {};
  if (pipe2(errors.data(), O_CLOEXEC) != 0) return {.error = errno};
  // A compressor is started thousands of times, and a second copy of our memory would cost as much
  // as the program itself. The child makes only system calls.
  const int program = vfork();
  if (program == 0) BecomeProgram(charge, errors[1]);
  if (program < 0) return {.error = errno};
  Started started = {.group = program};
  close(errors[1]);
  // A successful exec closes the pipe with nothing in it.
  [[maybe_unused]] const ssize_t size = read(errors[0], &started.error, sizeof started.error);
  close(errors[0]);
  return started;
}

// Returns when the program has ended, or the leash is dropped. The program is left unreaped, so
// that its group's number cannot pass to another.
void AwaitEnd(int program, int child_signals) {
  std::array<pollfd, 2> watched = {{{kLeash, POLLIN, 0}, {child_signals, POLLIN, 0}}};
  while (watched[0].revents == 0) {
    siginfo_t ended = {};
    if (waitid(P_PID, program, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid != 0)
      return;
    poll(watched.data(), watched.size(), -1);
    signalfd_siginfo signal;
    if (watched[1].revents != 0 && read(watched[1].fd, &signal, sizeof signal) < 0) return;
  }
}

// Each child that dies hands its own children to us.
void EndOrphans() {
  for (int reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (reaped > 0) continue;
    bool killed = false;
    ProcessTable table;
    for (ProcessEntry entry; table.Next(entry);) {
      if (entry.parent == getpid() && kill(entry.id, SIGKILL) == 0) killed = true;
    }
    if (!killed) return;
    waitpid(-1, nullptr, 0);
  }
}

[[noreturn]] void Keep(Charge charge) {
  setsid();
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::signal(SIGCHLD, SIG_DFL);
  ArrangeDescriptors(charge);
  sigset_t children;
  sigemptyset(&children);
  sigaddset(&children, SIGCHLD);
  const int child_signals = signalfd(-1, &children, SFD_CLOEXEC);
  do {
    const Started started = StartProgram(charge);
    for (int i = 0; i < kLeash && !charge.repeats; ++i) close(i);
    Tell(kNews, started);
    if (started.group <= 0) break;
    AwaitEnd(started.group, child_signals);
    kill(-started.group, SIGKILL);
    kill(started.group, SIGKILL);
    int status = 0;
    waitpid(started.group, &status, 0);
    EndOrphans();
    Tell(kNews, status);
  } while (charge.repeats &&
           read(kLeash, &charge.max_file_bytes, sizeof(uint64_t)) == sizeof(uint64_t));
  _exit(0);
}

// Our standard input is a socket. The caller gets the five descriptors on it, and answers with the
// process id of a keeper that it has forked.
int AskCaller(const Charge& charge) {
  static std::mutex turn;
  const std::lock_guard lock(turn);
  const std::array<int, 5> sent = {charge.standard[0], charge.standard[1], charge.standard[2],
                                   charge.leash, charge.news};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof sent)> control = {};
  int keeper = -1;
  iovec body = {&keeper, sizeof keeper};
  msghdr message = {};
  message.msg_iov = &body;
  message.msg_iovlen = 1;
  message.msg_control = control.data();
  message.msg_controllen = control.size();
  cmsghdr* const header = CMSG_FIRSTHDR(&message);
  *header = {.cmsg_len = CMSG_LEN(sizeof sent), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
  std::memcpy(CMSG_DATA(header), sent.data(), sizeof sent);
  if (TEMP_FAILURE_RETRY(sendmsg(STDIN_FILENO, &message, MSG_NOSIGNAL)) < 0) return -1;
  errno = ECHILD;
  return TEMP_FAILURE_RETRY(read(STDIN_FILENO, &keeper, sizeof keeper)) > 0 ? keeper : -1;
}

}  // namespace

int StartKeeper(const Charge& charge) {
  if (charge.arguments[0] == kPythonFunctions) return AskCaller(charge);
  // The keeper must never run acref's own signal handlers, so it starts with every signal blocked.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const int keeper = _Fork();
  if (keeper == 0) Keep(charge);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return keeper;
}

}  // namespace acref::conformance
