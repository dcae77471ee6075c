#include "replace_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <stdexcept>
#include <system_error>
#include <utility>

namespace jacobi::tune {
namespace {

#ifdef _WIN32
constexpr int kBinary = O_BINARY;  // or else each line would end in a carriage return too
int fsync(int descriptor) { return _commit(descriptor); }
#else
constexpr int kBinary = 0;
#endif

// A file beside its target, so that renaming it is atomic. It is removed unless it is committed.
class Draft {
 public:
  explicit Draft(const std::string& target)
      : target_(target), path_(target + "." + std::to_string(getpid()) + ".tmp") {
    // Renaming would put a plain file in the place of a device, a pipe or a link.
    std::error_code ignored;
    const auto status = std::filesystem::symlink_status(target, ignored);
    if (target.empty() || (exists(status) && !is_regular_file(status))) {
      throw std::runtime_error("cannot write \"" + target + "\": not a regular file");
    }
    const int descriptor = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | kBinary, 0666);
    if (descriptor >= 0) file_ = fdopen(descriptor, "wb");
    if (file_ == nullptr) fail();
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (file_ != nullptr) static_cast<void>(std::fclose(file_));
    unlink(path_.c_str());
  }

  // Windows renames no open file, and its std::rename replaces none.
  void commit(const std::string& text) {
    if (std::fwrite(text.data(), 1, text.size(), file_) != text.size() || std::fflush(file_) != 0 ||
        fsync(fileno(file_)) != 0 || std::fclose(std::exchange(file_, nullptr)) != 0) {
      fail();
    }
    std::error_code error;
    std::filesystem::rename(path_, target_, error);
    if (error) fail(error);
  }

 private:
  [[noreturn]] void fail(std::error_code cause = {errno, std::generic_category()}) const {
    throw std::system_error(cause, "cannot write \"" + target_ + '"');
  }

  std::string target_;
  std::string path_;
  std::FILE* file_ = nullptr;
};

}  // namespace

void check_replaceable(const std::string& path) { const Draft draft(path); }

void replace_file(const std::string& path, const std::string& text) { Draft(path).commit(text); }

}  // namespace jacobi::tune
