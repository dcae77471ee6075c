// The arguments of a call whose results may overlap its operands.
#pragma once

#include <algorithm>
#include <deque>

#include "differential.hpp"
#include "jacobi.h"

namespace jacobi::test {

// The arrays of one call. Each ends with a limb that must stay, and a result may lie within an operand's.
class Arrays {
 public:
  explicit Arrays(Random& random) : random_(random), junk_(random.limb()) {}

  struct Argument {
    const Limb* limbs;
    std::ptrdiff_t size;
  };

  // At times with high zero limbs.
  Argument operand(const Integer& x) {
    std::vector<Limb> limbs = limbs_of(x, size_of(x) + (random_.below(4) == 0 ? random_.between(1, 3) : 0));
    const std::ptrdiff_t size = x < 0 ? -std::ssize(limbs) : std::ssize(limbs);
    limbs.push_back(junk_);
    arrays_.push_back({limbs, limbs, false});
    return {arrays_.back().now.data(), size};
  }

  Limb* result(size_t room) {
    Array& any = arrays_[random_.below(arrays_.size())];
    if (random_.coin() && !any.is_result && any.now.size() > room) {
      any.is_result = true;
      return any.now.data() + random_.below(any.now.size() - room);
    }
    const std::vector<Limb> limbs(room + 1, junk_);
    arrays_.push_back({limbs, limbs, true});
    return arrays_.back().now.data();
  }

  // Whether only results have been written, or with `has_failed`, nothing.
  bool are_intact(bool has_failed = false) const {
    return std::all_of(arrays_.begin(), arrays_.end(), [&](const Array& array) {
      return array.is_result && !has_failed ? array.now.back() == junk_ : array.now == array.before;
    });
  }

 private:
  struct Array {
    std::vector<Limb> now;
    std::vector<Limb> before;
    bool is_result;
  };

  Random& random_;
  Limb junk_;
  std::deque<Array> arrays_;
};

// A result, which has no high zero limb if it is right.
inline bool holds(const Limb* limbs, std::ptrdiff_t size, const Integer& expected) {
  return size == signed_size(expected) && integer_of({limbs, size_of(expected)}) == abs(expected);
}

inline Integer signed_integer_of(const Limb* limbs, std::ptrdiff_t size) {
  const Integer x = integer_of({limbs, static_cast<size_t>(magnitude(size))});
  return size < 0 ? Integer(-x) : x;
}

// Calls the function of jacobi.h or its configured namesake, as the caller says.
template <class Public, class Configured, class... Arguments>
jacobi_status call(const Caller& caller, Public public_function, Configured configured,
                   Arguments... arguments) {
  return caller ? configured(*caller, arguments...) : public_function(arguments...);
}

}  // namespace jacobi::test
