#include "fuzz/campaign/child.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <system_error>
#include <thread>

#include "io/interrupt.h"
#include "io/stopwatch.h"
#include "spec/fail.h"

namespace acref::fuzz {
namespace {

// A child that may have to be ended gets a process group of its own. One that writes to our
// terminal stays in ours.
pid_t Spawn(const Child& child) {
  std::vector<std::string> words = child.command;
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  if (!child.log.empty())
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, child.log.c_str(),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0666);
  posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  if (!child.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, child.folder.c_str());
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  if (!child.log.empty()) posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  pid_t process = 0;
  const int error =
      posix_spawnp(&process, arguments[0], &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) Fail("cannot run {}: {}", words[0], std::generic_category().message(error));
  return process;
}

}  // namespace

bool RunChild(const Child& child) {
  const pid_t process = Spawn(child);
  const io::OnInterrupt cleanup = io::OnInterrupt::KillGroup(process);
  const io::Stopwatch stopwatch;
  int status = -1;
  while (waitpid(process, &status, child.seconds ? WNOHANG : 0) == 0) {
    if (stopwatch.seconds() > *child.seconds) kill(-process, SIGKILL);
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  return status == 0;
}

}  // namespace acref::fuzz
