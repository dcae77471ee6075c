#include "tests/cli/shell.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>

#include "tests/paths.hpp"

namespace jacobi::test {
namespace {

constexpr int kPatienceMilliseconds = 60'000;

void require(bool succeeded, const char* call) {
  if (!succeeded) throw std::system_error(errno, std::generic_category(), call);
}

}  // namespace

Shell::Shell(const std::string& script, Wiring wiring)
    : folder_(std::filesystem::temp_directory_path() / "jacobi-XXXXXX") {
  require(mkdtemp(folder_.data()) != nullptr, "mkdtemp");
  const std::string setup = R"(test -x "$1/jacobi" || exit 127; PATH=$1:$PATH; cd "$2"; )";
  const std::string whole = setup + (wiring == Wiring::pipes ? "exec 2>.err; " : "") + script;

  std::array<int, 2> in{-1, -1};
  std::array<int, 2> out{-1, -1};
  if (wiring == Wiring::pipes) {
    require(pipe(in.data()) == 0 && pipe(out.data()) == 0, "pipe");
  } else {
    out[0] = posix_openpt(O_RDWR | O_NOCTTY);
    require(out[0] >= 0 && grantpt(out[0]) == 0 && unlockpt(out[0]) == 0, "posix_openpt");
    out[1] = open(ptsname(out[0]), O_RDWR | O_NOCTTY);
    require(out[1] >= 0, "open");
    in = {dup(out[1]), dup(out[0])};
  }
  for (const int end : {in[0], in[1], out[0], out[1]}) require(fcntl(end, F_SETFD, FD_CLOEXEC) == 0, "fcntl");
  child_ = fork();
  require(child_ >= 0, "fork");
  if (child_ == 0) {
    setsid();
    std::signal(SIGINT, SIG_DFL);  // a suite that runs in the background has it ignored
    dup2(in[0], STDIN_FILENO);
    dup2(out[1], STDOUT_FILENO);
    if (wiring == Wiring::terminal) {
      dup2(out[1], STDERR_FILENO);
      ioctl(STDIN_FILENO, TIOCSCTTY, 0);
    }
    execl("/bin/sh", "sh", "-c", whole.c_str(), "sh", kBuildDirectory, folder_.c_str(), nullptr);
    _exit(127);
  }
  close(in[0]);
  close(out[1]);
  input_ = in[1];
  output_ = out[0];
}

Shell::~Shell() {
  if (child_ != 0) {
    kill(-child_, SIGKILL);
    waitpid(child_, nullptr, 0);
    close(input_);
  }
  close(output_);
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void Shell::type(std::string_view text) const {
  require(write(input_, text.data(), text.size()) == std::ssize(text), "write");
}

bool Shell::await(std::string_view text) {
  while (out_.find(text) == std::string::npos) {
    if (!read_more()) return false;
  }
  return true;
}

Finished Shell::finish() {
  close(std::exchange(input_, -1));
  while (read_more()) continue;
  int status = 0;
  waitpid(std::exchange(child_, 0), &status, 0);
  std::string err;
  std::getline(std::ifstream(folder_ + "/.err"), err, '\0');
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), out_, err};
}

// False at the end of the output.
bool Shell::read_more() {
  pollfd request{output_, POLLIN, 0};
  if (poll(&request, 1, kPatienceMilliseconds) == 0)
    throw std::runtime_error("the script hangs after: " + out_);
  std::array<char, 4096> block{};
  const ssize_t count = read(output_, block.data(), block.size());
  if (count > 0) out_.append(block.data(), static_cast<size_t>(count));
  return count > 0;
}

}  // namespace jacobi::test
