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

// A descriptor, or -1 with errno set.
int open_for_reading(const std::string& path);

void use_binary_mode(int descriptor);

// Makes a closed pipe and a limit on file size into failed writes, where they would have ended the program.
void survive_failed_writes();

enum class Transfer : bool { read, write };

// After a failed read or write: whether to try again. Waits if the descriptor was inherited as non-blocking.
bool should_retry(int descriptor, Transfer transfer);

// After a failed write: whether it went to a pipe that nobody reads any more.
bool pipe_is_closed();

// ---- Standard error ----

// Writes "jacobi: ", the message and a line ending. Ignores failure, and works when memory has run out.
void print_message(const char* message);

bool errors_go_to_terminal();
bool output_goes_to_terminal();

// Whether another job has the terminal for now.
bool is_in_background();

// The terminal's width, or 0 if it is unknown.
int terminal_columns();

// Ignores failure. Safe in a signal handler.
void write_to_terminal(std::string_view text);

// Has `clean_up` called when Ctrl-C or a like signal ends the program. It must be safe in a signal handler.
void before_interruption(void (*clean_up)());

}  // namespace jacobi::cli
