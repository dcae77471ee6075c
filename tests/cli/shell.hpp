// Runs shell scripts that call the built command.
#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>

namespace jacobi::test {

struct Finished {
  int status;  // the exit status, or minus the signal that ended the script
  std::string out;
  std::string err;
};

// A script that runs in an empty folder, with the built jacobi first on its PATH. Each wait gives up after a
// minute, and the destructor ends a script that is still running.
class Shell {
 public:
  enum class Wiring { pipes, terminal };  // of standard input and output; a terminal takes standard error too

  explicit Shell(const std::string& script, Wiring wiring = Wiring::pipes);
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  void type(std::string_view text) const;

  // Whether the output so far, or soon, holds the text.
  bool await(std::string_view text);

  // Closes a piped input and waits for the end.
  Finished finish();

 private:
  bool read_more();

  std::string folder_;
  pid_t child_ = 0;
  int input_ = -1;
  int output_ = -1;
  std::string out_;
};

}  // namespace jacobi::test
