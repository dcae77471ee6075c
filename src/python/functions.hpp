// The module's functions, once their arguments are sorted out. module.cpp has their docstrings.
#pragma once

#include "python/python.hpp"

#include "base/span.hpp"

namespace jacobi::python {

struct Arguments {
  PyObject* first;
  PyObject* second;
  unsigned threads;
  PyObject* module;
  PyObject* third = nullptr;        // a bound, if there is one
  Span<PyObject* const> rest = {};  // the operands of gcd() after the second
};

Reference symbol(const Arguments& arguments);
Reference gcd(const Arguments& arguments);
Reference gcdext(const Arguments& arguments);
Reference invert(const Arguments& arguments);
Reference batch(const Arguments& arguments);
Reference table(const Arguments& arguments);
Reference table_mod(const Arguments& arguments);

}  // namespace jacobi::python
