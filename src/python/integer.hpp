// Between Python's ints and limbs.
#pragma once

#include "python/python.hpp"

#if PY_VERSION_HEX < 0x030b0000
#include <longintrepr.h>
#endif

#include "base/span.hpp"

namespace jacobi::python {

// An integer whose limbs lie elsewhere. It has no high zero limbs.
struct Signed {
  ConstLimbs magnitude;
  bool negative;

  const Limb* limbs() const { return magnitude.data(); }
  size_t size() const { return magnitude.size(); }
  std::ptrdiff_t signed_size() const {
    return negative ? -static_cast<std::ptrdiff_t>(size()) : static_cast<std::ptrdiff_t>(size());
  }
};

// An int holds its magnitude in digits of PyLong_SHIFT bits, lowest first, and the top one is not zero. They
// are read in place, since the API's functions go a byte at a time.
struct Digits {
  Span<const digit> magnitude;
  bool negative;
};

JACOBI_INLINE Digits digits_of(PyObject* integer) {
  const auto* const object = reinterpret_cast<PyLongObject*>(integer);
#if PY_VERSION_HEX < 0x030c0000
  const Py_ssize_t size = Py_SIZE(integer);
  return {{object->ob_digit, static_cast<size_t>(size < 0 ? -size : size)}, size < 0};
#else
  constexpr uintptr_t kNegative = 2;
  const uintptr_t tag = object->long_value.lv_tag;
  return {{object->long_value.ob_digit, tag >> _PyLong_NON_SIZE_BITS},
          (tag & _PyLong_SIGN_MASK) == kNegative};
#endif
}

// False, with an OverflowError, for an int past the library's limit. It reads only the top digit.
bool is_within_limit(PyObject* integer);

// For an int: the limbs that it may need, and its value in that much room.
JACOBI_INLINE size_t room_for(PyObject* integer) {
  return digits_of(integer).magnitude.size() * PyLong_SHIFT / kLimbBits + 1;
}

JACOBI_INLINE Signed write_limbs(Limb* room, PyObject* integer) {
  constexpr unsigned kPairBits = 2 * PyLong_SHIFT;
  const auto [digits, negative] = digits_of(integer);
  size_t size = 0;
  Limb limb = 0;
  unsigned filled = 0;  // bits of that limb
  const auto take = [&](Limb next, unsigned bits) {
    limb |= next << filled;
    filled += bits;
    if (filled < kLimbBits) return;
    room[size++] = limb;
    filled -= kLimbBits;
    limb = next >> (bits - filled);
  };
  for (size_t i = 1; i < digits.size(); i += 2)
    take(digits[i - 1] | Limb{digits[i]} << PyLong_SHIFT, kPairBits);
  if (digits.size() % 2 == 1) take(digits.back(), PyLong_SHIFT);
  room[size] = limb;
  return {{room, size + (limb != 0 ? 1 : 0)}, negative};
}

// The int with these limbs. A negative size means a negative number.
Reference new_int(const Limb* limbs, std::ptrdiff_t signed_size);

// Room for one integer, which is on the stack unless it is long.
class Room {
 public:
  static constexpr size_t kShort = 128;

  Room() {}  // NOLINT(modernize-use-equals-default): that could fill the limbs with zeros
  Room(const Room&) = delete;
  Room& operator=(const Room&) = delete;

  bool reserve(size_t limbs) { return limbs <= kShort || allocate(long_, limbs); }
  Limb* limbs() { return long_ ? long_.get() : short_; }

 private:
  Allocation<Limb> long_;
  Limb short_[kShort];
};

// The value of an argument: an int, or anything with __index__.
class Integer : public Signed {
 public:
  JACOBI_INLINE bool read(PyObject* object) {
    return PyLong_Check(object) ? read_int(object) : read_index(object);
  }

 private:
  JACOBI_INLINE bool read_int(PyObject* integer) {
    if (room_for(integer) > Room::kShort && !reserve_long(integer)) return false;
    Signed::operator=(write_limbs(room_.limbs(), integer));
    return true;
  }
  bool reserve_long(PyObject* integer);
  bool read_index(PyObject* object);

  Room room_;
};

}  // namespace jacobi::python
