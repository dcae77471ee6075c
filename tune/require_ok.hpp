// Turns a status of the library into an exception.
#pragma once

#include <stdexcept>

#include "jacobi.h"

namespace jacobi::tune {

inline void require_ok(jacobi_status status) {
  if (status != JACOBI_OK) throw std::runtime_error(jacobi_status_string(status));
}

}  // namespace jacobi::tune
