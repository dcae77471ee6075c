#include "replace_file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <stdexcept>
#include <system_error>

namespace jacobi::tune {
namespace {

// A file beside its target, so that renaming it is atomic. It is removed unless it is committed.
class Draft {
 public:
  explicit Draft(const std::string& target)
      : target_(target), path_(target + "." + std::to_string(getpid()) + ".tmp") {
    // Renaming would put a plain file in the place of a device, a pipe or a link.
    struct stat status {};
    if (target.empty() || (lstat(target.c_str(), &status) == 0 && !S_ISREG(status.st_mode))) {
      throw std::runtime_error("cannot write \"" + target + "\": not a regular file");
    }
    file_ = std::fopen(path_.c_str(), "wx");
    if (file_ == nullptr) fail();
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    static_cast<void>(std::fclose(file_));
    unlink(path_.c_str());
  }

  void commit(const std::string& text) {
    if (std::fwrite(text.data(), 1, text.size(), file_) != text.size() || std::fflush(file_) != 0 ||
        fsync(fileno(file_)) != 0 || std::rename(path_.c_str(), target_.c_str()) != 0) {
      fail();
    }
  }

 private:
  [[noreturn]] void fail() const {
    const int cause = errno;
    throw std::system_error(cause, std::generic_category(), "cannot write \"" + target_ + '"');
  }

  std::string target_;
  std::string path_;
  std::FILE* file_ = nullptr;
};

}  // namespace

void check_replaceable(const std::string& path) { const Draft draft(path); }

void replace_file(const std::string& path, const std::string& text) { Draft(path).commit(text); }

}  // namespace jacobi::tune
