// One side of a batch, in a form that can be read without the GIL.
#pragma once

#include "python/integer.hpp"

#include <cstring>

namespace jacobi::python {

// An array of 64-bit integers is read where it lies. Any other sequence, or a single number, is copied to
// limbs.
class Column {
 public:
  Column() = default;
  Column(const Column&) = delete;
  Column& operator=(const Column&) = delete;
  ~Column() { PyBuffer_Release(&array_); }

  bool read(PyObject* object, const ModuleState& state);

  // A single number stands at every index.
  bool is_single() const { return is_single_; }
  size_t count() const { return count_; }

  // At least the limbs of item i.
  size_t size_at(size_t i) const { return copies_ ? copy_at(i).size() : 1; }

  // The result may point to `word`.
  Signed at(size_t i, Limb& word) const {
    if (copies_) return copy_at(i);
    std::memcpy(&word, static_cast<const char*>(array_.buf) + static_cast<Py_ssize_t>(i) * stride_,
                sizeof word);
    const bool negative = is_signed_ && static_cast<std::int64_t>(word) < 0;
    word = negative ? 0 - word : word;
    return {{&word, word != 0 ? 1U : 0U}, negative};
  }

 private:
  const Signed& copy_at(size_t i) const { return copies_[is_single_ ? 0 : i]; }
  bool use_array();
  bool copy_single(PyObject* number);
  bool copy(Reference list);

  size_t count_ = 0;
  bool is_single_ = false;

  Py_buffer array_{};
  Py_ssize_t stride_ = 0;  // in bytes
  bool is_signed_ = false;

  Allocation<Signed> copies_;
  Allocation<Limb> limbs_;
};

}  // namespace jacobi::python
