// One side of a batch, in a form that can be read without the GIL.
#pragma once

#include "python/integer.hpp"

namespace jacobi::python {

// An array of integers, of any type and shape, is read where it lies, in the order of a C array. Any other
// sequence, or a single number, is copied to limbs.
class Column {
 public:
  // Some items as the library takes them.
  struct Magnitudes {
    const Limb* limbs;
    const bool* negative;  // for each item, or null if none is negative
  };

  Column() = default;
  Column(const Column&) = delete;
  Column& operator=(const Column&) = delete;
  ~Column() { PyBuffer_Release(&array_); }

  bool read(PyObject* object, const ModuleState& state);

  // A single number stands at every index.
  bool is_single() const { return is_single_; }
  size_t count() const { return static_cast<size_t>(count_); }
  Span<const Py_ssize_t> shape() const {
    if (copies_ || array_.ndim == 1) return {&count_, 1};
    return {array_.shape, static_cast<size_t>(array_.ndim)};
  }

  // At least the limbs of item i, and of every item.
  size_t size_at(size_t i) const { return copies_ ? copy_at(i).size() : 1; }
  size_t widest() const { return widest_; }

  // The result may point to `word`.
  Signed at(size_t i, Limb& word) const;

  // So many items from `first` on, padded to `width` limbs each. They are written to `limbs` and `negative`,
  // unless the array already has that form.
  Magnitudes magnitudes(size_t first, size_t count, size_t width, Limb* limbs, bool* negative) const;

 private:
  // Items of an array that lie evenly spaced.
  struct Row {
    const char* start;
    Py_ssize_t stride;  // in bytes
    size_t count;
  };

  template <class Item>
  static bool read_row(Row row, bool is_swapped, size_t width, Limb* limbs, bool* negative);

  const Signed& copy_at(size_t i) const { return copies_[is_single_ ? 0 : i]; }
  Row row_from(size_t i) const;
  bool use_array();
  bool copy_single(PyObject* number);
  bool copy(Reference list);

  Py_ssize_t count_ = 0;
  size_t widest_ = 1;
  bool is_single_ = false;

  Py_buffer array_{};
  bool is_flat_ = false;  // without gaps, and in the order of a C array
  bool is_signed_ = false;
  bool is_swapped_ = false;  // not in this machine's byte order
  decltype(&read_row<Limb>) read_row_ = nullptr;

  Allocation<Signed> copies_;
  Allocation<Limb> limbs_;
};

}  // namespace jacobi::python
