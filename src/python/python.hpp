// Python's C API, and owners for what it hands out. As there, a function that returns false or null has set
// an exception.
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <memory>

namespace jacobi::python {

struct DropReference {
  void operator()(PyObject* object) const { Py_DECREF(object); }
};
using Reference = std::unique_ptr<PyObject, DropReference>;

struct FreeMemory {
  void operator()(void* memory) const { PyMem_Free(memory); }
};
template <class T>
using Allocation = std::unique_ptr<T[], FreeMemory>;

template <class T>
bool allocate(Allocation<T>& allocation, size_t count) {
  allocation.reset(PyMem_New(T, count));
  if (!allocation) PyErr_NoMemory();
  return allocation != nullptr;
}

// What the module keeps from its import, once for each interpreter. A call asks no other module for anything:
// at exit they are gone, and gevent and the like replace parts of them.
struct ModuleState {
  PyObject* one_zero;        // array.array("b", [0]), which is repeated to make a result
  PyObject* mask_name;       // "mask"
  PyObject* fraction;        // the class fractions.Fraction
  PyObject* numerator_name;  // the names of its slots
  PyObject* denominator_name;
};

inline ModuleState& state_of(PyObject* module) {
  return *static_cast<ModuleState*>(PyModule_GetState(module));
}

}  // namespace jacobi::python
