// The system's calls for reading and writing, with every failure reported.
#pragma once

#include <string>
#include <string_view>

namespace jacobi::cli {

class InputFile {
 public:
  // The path "-" is standard input, which can be opened only once. Throws InputError.
  explicit InputFile(std::string_view path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  const std::string& name() const { return name_; }

  // In bytes; 0 for a pipe or a terminal.
  size_t size() const;

  // A ByteSource. Throws InputError.
  size_t read(char* bytes, size_t size) const;

 private:
  std::string name_;
  int descriptor_ = 0;
};

// Both throw std::system_error. Some file systems report a failed write only on closing.
void write_output(std::string_view text);
void close_output();

}  // namespace jacobi::cli
