// The functions that describe the library.
#include "api/configured.hpp"

const char* jacobi_status_string(jacobi_status status) {
  switch (status) {
    case JACOBI_OK:
      return "success";
    case JACOBI_INVALID_ARGUMENT:
      return "invalid argument";
    case JACOBI_TOO_LARGE:
      return "operand too large";
    case JACOBI_NO_MEMORY:
      return "out of memory";
    case JACOBI_CANCELLED:
      return "cancelled";
    case JACOBI_NOT_INVERTIBLE:
      return "not invertible";
    case JACOBI_NO_FRACTION:
      return "no such fraction";
  }
  return "unknown status";
}

const char* jacobi_version() { return JACOBI_VERSION_STRING; }

const char* jacobi_kernels() { return jacobi::default_config().backend->name; }
