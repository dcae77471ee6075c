#include "python/column.hpp"

#include <bit>
#include <string_view>

namespace jacobi::python {
namespace {

// Copying holds the GIL, and so looks for signals itself, once in this many items.
constexpr Py_ssize_t kItemsBetweenLooks = 1 << 12;

bool is_interrupted(Py_ssize_t item) {
  return (item + 1) % kItemsBetweenLooks == 0 && PyErr_CheckSignals() != 0;
}

// What is neither number nor sequence should fail as a number.
bool is_surely_one_number(PyObject* object) {
  if (PyLong_Check(object)) return true;
  return PySequence_Check(object) == 0 && (PyIndex_Check(object) || Py_TYPE(object)->tp_iter == nullptr);
}

// The buffer of a masked array, such as numpy's, shows the items that its mask hides as if they were there.
bool has_no_masked_item(PyObject* array, const ModuleState& state) {
  if (PyObject_HasAttr(array, state.mask_name) == 0) return true;
  const Reference mask(PyObject_GetAttr(array, state.mask_name));
  if (!mask) return false;
  if (PyObject_HasAttrString(mask.get(), "any") == 0) return true;  // something else of that name
  const Reference any(PyObject_CallMethod(mask.get(), "any", nullptr));
  const int is_masked = any ? PyObject_IsTrue(any.get()) : -1;
  if (is_masked == 1) PyErr_SetString(PyExc_TypeError, "a masked item cannot be interpreted as an integer");
  return is_masked == 0;
}

}  // namespace

bool Column::read(PyObject* object, const ModuleState& state) {
  if (is_surely_one_number(object)) return copy_single(object);
  if (PyObject_CheckBuffer(object)) {
    if (!has_no_masked_item(object, state)) return false;
    if (PyObject_GetBuffer(object, &array_, PyBUF_RECORDS_RO) != 0) {
      PyErr_Clear();  // its items may still be integers
    } else if (use_array()) {
      return true;
    }
  }
  // A number may let its bits be indexed, and numpy's arrays have an __index__ that fails. Only a call tells.
  if (array_.ndim == 0 && PyIndex_Check(object)) {
    if (const Reference number{PyNumber_Index(object)}) return copy_single(number.get());
    if (PyErr_ExceptionMatches(PyExc_TypeError) == 0) return false;
    PyErr_Clear();
  }
  return copy(Reference(PySequence_List(object)));
}

// Whether the buffer is a row of 64-bit integers in this machine's byte order. The struct module has the
// letters.
bool Column::use_array() {
  if (array_.ndim != 1 || array_.itemsize != sizeof(Limb) || array_.format == nullptr) return false;
  constexpr std::string_view kNativeOrder = std::endian::native == std::endian::little ? "@=<" : "@=>!";
  std::string_view format = array_.format;
  if (format.find_first_of(kNativeOrder) == 0) format.remove_prefix(1);
  if (format.size() != 1 || format.find_first_of("lqnLQN") != 0) return false;
  is_signed_ = format.find_first_of("lqn") == 0;
  stride_ = array_.strides != nullptr ? array_.strides[0] : array_.itemsize;
  count_ = array_.len / sizeof(Limb);
  return true;
}

bool Column::copy_single(PyObject* number) {
  is_single_ = true;
  return copy(Reference(Py_BuildValue("[O]", number)));
}

// The list is our own, so no __index__ and no other thread can change it.
bool Column::copy(Reference list) {
  if (!list) return false;
  const Py_ssize_t count = PyList_GET_SIZE(list.get());
  size_t room = 0;
  for (Py_ssize_t i = 0; i < count; ++i) {
    PyObject* integer = PyList_GET_ITEM(list.get(), i);
    if (!PyLong_Check(integer)) {  // PyNumber_Index would copy one of a subclass
      integer = PyNumber_Index(integer);
      if (integer == nullptr || PyList_SetItem(list.get(), i, integer) != 0) return false;
    }
    if (!is_within_limit(integer) || is_interrupted(i)) return false;
    room += room_for(integer);
  }
  count_ = count;
  if (!allocate(copies_, count_) || !allocate(limbs_, room)) return false;
  Limb* next = limbs_.get();
  for (Py_ssize_t i = 0; i < count; ++i) {
    if (is_interrupted(i)) return false;
    copies_[i] = write_limbs(next, PyList_GET_ITEM(list.get(), i));
    next += copies_[i].size();
  }
  return true;
}

}  // namespace jacobi::python
