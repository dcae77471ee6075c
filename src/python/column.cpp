#include "python/column.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>
#include <numeric>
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

// Writes the magnitudes `width` limbs apart, and returns whether any item is negative.
template <class Item>
bool Column::read_row(Row row, bool is_swapped, size_t width, Limb* limbs, bool* negative) {
  size_t i = 0;
  // The usual array only needs widening, which a compiler does in vectors for blocks of a fixed size.
  constexpr size_t kBlock = 32;
  for (; !is_swapped && width == 1 && row.stride == sizeof(Item) && i + kBlock <= row.count; i += kBlock) {
    std::make_unsigned_t<Item> block[kBlock];
    std::memcpy(block, row.start + i * sizeof(Item), sizeof block);
    std::make_unsigned_t<Item> all = 0;
    for (const auto bits : block) all |= bits;
    if (std::is_signed_v<Item> && all >> (8 * sizeof all - 1) != 0) break;
    std::copy_n(block, kBlock, limbs + i);
    std::fill_n(negative + i, kBlock, false);
  }
  bool any_negative = false;
  for (; i < row.count; ++i) {
    std::make_unsigned_t<Item> bits = 0;
    std::memcpy(&bits, row.start + static_cast<Py_ssize_t>(i) * row.stride, sizeof bits);
    const Limb ordered = is_swapped ? __builtin_bswap64(bits) >> (kLimbBits - 8 * sizeof bits) : bits;
    const bool is_negative = std::is_signed_v<Item> && ordered >> (8 * sizeof bits - 1) != 0;
    const Limb mask = 0 - Limb{is_negative};
    limbs[i * width] = static_cast<decltype(bits)>((ordered ^ mask) - mask);
    negative[i] = is_negative;
    any_negative |= is_negative;
  }
  return any_negative;
}

// Whether the buffer is an array of integers. The struct module has the letters.
bool Column::use_array() {
  if (array_.ndim == 0 || array_.format == nullptr) return false;
  std::string_view format = array_.format;
  is_swapped_ = format.find_first_of(std::endian::native == std::endian::little ? ">!" : "<") == 0;
  if (format.find_first_of("@=<>!") == 0) format.remove_prefix(1);
  if (format.size() != 1 || format.find_first_of("bhilqnBHILQN") != 0) return false;
  is_signed_ = format.find_first_of("bhilqn") == 0;
  switch (array_.itemsize) {
    case 1:
      read_row_ = is_signed_ ? read_row<std::int8_t> : read_row<std::uint8_t>;
      break;
    case 2:
      read_row_ = is_signed_ ? read_row<std::int16_t> : read_row<std::uint16_t>;
      break;
    case 4:
      read_row_ = is_signed_ ? read_row<std::int32_t> : read_row<std::uint32_t>;
      break;
    case 8:
      read_row_ = is_signed_ ? read_row<std::int64_t> : read_row<std::uint64_t>;
      break;
    default:
      return false;
  }
  is_flat_ = PyBuffer_IsContiguous(&array_, 'C') != 0;
  count_ = array_.len / array_.itemsize;
  return true;
}

// From item i to the end of the last dimension, or of a flat array.
Column::Row Column::row_from(size_t i) const {
  const char* start = static_cast<const char*>(array_.buf);
  if (is_flat_) return {start + i * array_.itemsize, array_.itemsize, count() - i};
  const int last = array_.ndim - 1;
  auto index = static_cast<Py_ssize_t>(i);
  const Py_ssize_t left = array_.shape[last] - index % array_.shape[last];
  for (int dimension = last; dimension >= 0; index /= array_.shape[dimension--])
    start += index % array_.shape[dimension] * array_.strides[dimension];
  return {start, array_.strides[last], static_cast<size_t>(left)};
}

Signed Column::at(size_t i, Limb& word) const {
  if (copies_) return copy_at(i);
  bool negative = false;
  read_row_({row_from(i).start, 0, 1}, is_swapped_, 1, &word, &negative);
  return {ConstLimbs(&word, 1).trimmed(), negative};
}

Column::Magnitudes Column::magnitudes(size_t first, size_t count, size_t width, Limb* limbs,
                                      bool* negative) const {
  bool any_negative = false;
  if (copies_) {
    for (size_t i = 0; i < count; ++i) {
      const Signed& item = copy_at(first + i);
      for (size_t j = 0; j < width; ++j) limbs[i * width + j] = j < item.size() ? item.limbs()[j] : 0;
      any_negative |= negative[i] = item.negative;
    }
    return {limbs, any_negative ? negative : nullptr};
  }

  const bool is_aligned = reinterpret_cast<std::uintptr_t>(array_.buf) % alignof(Limb) == 0;
  if (width == 1 && is_flat_ && array_.itemsize == sizeof(Limb) && !is_swapped_ && is_aligned) {
    const ConstLimbs words(static_cast<const Limb*>(array_.buf) + first, count);
    if (!is_signed_ ||
        std::reduce(words.begin(), words.end(), Limb{0}, std::bit_or()) >> (kLimbBits - 1) == 0)
      return {words.data(), nullptr};
  }
  if (width > 1) std::fill_n(limbs, count * width, 0);
  for (size_t done = 0; done < count;) {
    Row row = row_from(first + done);
    row.count = std::min(row.count, count - done);
    any_negative |= read_row_(row, is_swapped_, width, limbs + done * width, negative + done);
    done += row.count;
  }
  return {limbs, any_negative ? negative : nullptr};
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
  if (!allocate(copies_, static_cast<size_t>(count)) || !allocate(limbs_, room)) return false;
  Limb* next = limbs_.get();
  for (Py_ssize_t i = 0; i < count; ++i) {
    if (is_interrupted(i)) return false;
    copies_[i] = write_limbs(next, PyList_GET_ITEM(list.get(), i));
    next += copies_[i].size();
    widest_ = std::max(widest_, copies_[i].size());
  }
  return true;
}

}  // namespace jacobi::python
