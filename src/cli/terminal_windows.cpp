// terminal.hpp for the console of Windows.
#include <windows.h>

#include <atomic>

#include "cli/terminal.hpp"

namespace jacobi::cli {
namespace {

std::atomic<void (*)()> registered_clean_up{nullptr};

// Windows calls this on a thread of its own. FALSE passes the event on to the handler that ends the program.
BOOL WINAPI clean_up_and_pass_on(DWORD /*event*/) {
  registered_clean_up.load()();
  return FALSE;
}

// isatty() would take NUL for a terminal too.
bool is_console(DWORD stream) {
  DWORD mode = 0;
  return GetConsoleMode(GetStdHandle(stream), &mode) != 0;
}

}  // namespace

bool errors_go_to_terminal() { return is_console(STD_ERROR_HANDLE); }
bool output_goes_to_terminal() { return is_console(STD_OUTPUT_HANDLE); }

bool is_in_background() { return false; }  // a console has no job control

int terminal_columns() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  return GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) != 0 ? screen.dwSize.X : 0;
}

void write_to_terminal(std::string_view text) {
  DWORD written = 0;
  WriteFile(GetStdHandle(STD_ERROR_HANDLE), text.data(), static_cast<DWORD>(text.size()), &written, nullptr);
}

void before_interruption(void (*clean_up)()) {
  if (registered_clean_up.exchange(clean_up) == nullptr) SetConsoleCtrlHandler(clean_up_and_pass_on, TRUE);
}

}  // namespace jacobi::cli
