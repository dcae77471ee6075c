// What Windows does differently from the other systems. Text is in UTF-8 on all of them.
#pragma once

#include <bit>
#include <string>
#include <string_view>
#include <vector>

namespace jacobi::cli {

// The words after the program's name.
std::vector<std::string> command_line(int argc, char** argv);

// Appends the whole and valid characters of UTF-16 that start the bytes. Returns how many bytes those are.
size_t append_utf16(std::string& text, std::string_view bytes, std::endian order);

// ---- Files ----

// Makes standard input binary, and a closed pipe or a limit on file size a failed write like any other.
void prepare_streams();

// A descriptor in binary mode, or -1 with errno set.
int open_for_reading(const std::string& path);

// The errno of a failed read or write, which is EINTR if it should be tried again. Waits if the descriptor
// was inherited as non-blocking.
int cause_of_failure(int descriptor);

// ---- Standard error ----

// Writes "jacobi: ", the message and a line ending. Ignores failure, and works when memory has run out.
void print_message(const char* message);

bool is_terminal(int descriptor);

// The terminal's width: 80 if it is unknown, and 0 while another job has the terminal.
int terminal_columns();

// Has `clean_up` called when Ctrl-C or a like signal ends the program. It must be safe in a signal handler.
// Call this once.
void before_interruption(void (*clean_up)());

}  // namespace jacobi::cli
