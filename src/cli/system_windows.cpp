// system.hpp for Windows.
#ifdef _WIN32

#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <new>

#include "cli/system.hpp"

namespace jacobi::cli {
namespace {

std::string to_utf8(std::wstring_view text) {
  std::string result(3 * text.size(), '\0');  // a unit becomes three bytes at most
  result.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), result.data(),
                                    static_cast<int>(result.size()), nullptr, nullptr));
  return result;
}

// Has room for the longest path.
using WideText = std::array<wchar_t, 32768>;

// False if the text is not UTF-8, or too long.
bool from_utf8(WideText& wide, const char* text) {
  return MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, wide.data(),
                             static_cast<int>(wide.size())) != 0;
}

}  // namespace

// argv has been through the system's code page, which replaces a character that it lacks by a similar one: a
// superscript by a plain digit, for instance.
std::vector<std::string> command_line(int /*argc*/, char** /*argv*/) {
  int count = 0;
  const std::unique_ptr<wchar_t*[], decltype(&LocalFree)> wide(CommandLineToArgvW(GetCommandLineW(), &count),
                                                               LocalFree);
  if (!wide) throw std::bad_alloc();
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) words.push_back(to_utf8(wide[i]));
  return words;
}

size_t append_utf16(std::string& text, std::string_view bytes, std::endian order) {
  std::wstring units(bytes.size() / 2, L'\0');
  bytes.copy(reinterpret_cast<char*>(units.data()), 2 * units.size());
  if (order == std::endian::big) std::ranges::transform(units, units.begin(), _byteswap_ushort);
  if (!units.empty() && IS_HIGH_SURROGATE(units.back())) units.pop_back();
  text += to_utf8(units);
  return 2 * units.size();
}

// In text mode Windows ends a file at its first byte 26, and changes the ends of lines. The console stays in
// that mode, in which Ctrl-Z ends the input.
void prepare_streams() {
  if (!is_terminal(STDIN_FILENO)) _setmode(STDIN_FILENO, O_BINARY);
}

// A path in a row may be in the system's code page instead.
int open_for_reading(const std::string& path) {
  WideText wide;
  return from_utf8(wide, path.c_str()) ? _wopen(wide.data(), O_RDONLY | O_BINARY)
                                       : _open(path.c_str(), O_RDONLY | O_BINARY);
}

// The C library has no errno of its own for some of the ways in which the system reports a closed pipe.
int cause_of_failure(int /*descriptor*/) {
  return _doserrno == ERROR_NO_DATA || _doserrno == ERROR_PIPE_NOT_CONNECTED ? EPIPE : errno;
}

// A console would take bytes to be in its own code page.
void print_message(const char* message) {
  WideText wide;
  if (is_terminal(STDERR_FILENO) && from_utf8(wide, message)) {
    DWORD written = 0;
    _write(STDERR_FILENO, "jacobi: ", 8);
    WriteConsoleW(GetStdHandle(STD_ERROR_HANDLE), wide.data(), lstrlenW(wide.data()), &written, nullptr);
    _write(STDERR_FILENO, "\n", 1);
  } else {
    static_cast<void>(std::fprintf(stderr, "jacobi: %s\n", message));
    static_cast<void>(std::fflush(stderr));
  }
}

// isatty() would take NUL for a terminal too.
bool is_terminal(int descriptor) {
  DWORD mode = 0;
  return GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE - descriptor), &mode) != 0;  // the three count down
}

int terminal_columns() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  return GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) != 0 ? screen.dwSize.X : 80;
}

// Windows calls the handler on a thread of its own. FALSE passes the event on to the one that ends the
// program.
void before_interruption(void (*clean_up)()) {
  static const auto kCleanUp = clean_up;
  const auto handler = [](DWORD /*event*/) -> BOOL {
    kCleanUp();
    return FALSE;
  };
  SetConsoleCtrlHandler(handler, TRUE);
}

}  // namespace jacobi::cli

#endif
