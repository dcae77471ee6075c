// Writes a file whole or not at all. Both functions throw std::runtime_error with the path and the cause.
#pragma once

#include <string>

namespace jacobi::tune {

// Fails now, before minutes are spent, if replace_file() could not write here.
void check_replaceable(const std::string& path);

// However the process ends, the path holds either its old contents or all of the text.
void replace_file(const std::string& path, const std::string& text);

}  // namespace jacobi::tune
