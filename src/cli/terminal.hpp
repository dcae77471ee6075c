// The system's calls for the terminal on standard error.
#pragma once

#include <string_view>

namespace jacobi::cli {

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
