#include "python/fractions.hpp"

#include "python/operands.hpp"

namespace jacobi::python {
namespace {

// An array that grows without the GIL.
template <class T>
class Growing {
 public:
  Growing() = default;
  Growing(const Growing&) = delete;
  Growing& operator=(const Growing&) = delete;
  ~Growing() { PyMem_RawFree(items_); }

  Span<const T> items() const { return {items_, size_}; }

  // Adds so many items and returns the first, or null if there is no memory. It sets no exception.
  T* extend(size_t count) {
    if (size_ + count > capacity_) {
      const size_t capacity = 2 * (size_ + count) + 64;
      void* const grown = PyMem_RawRealloc(items_, capacity * sizeof(T));
      if (grown == nullptr) return nullptr;
      items_ = static_cast<T*>(grown);
      capacity_ = capacity;
    }
    size_ += count;
    return items_ + (size_ - count);
  }

 private:
  T* items_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

// Keeps the quotients until there is the GIL to make ints of them. Each has a byte, which holds all but one
// in 180 of a random pair's. The others are kept apart, each as its size and then its limbs.
class Quotients {
 public:
  // For jacobi_quotients_with(). It refuses only for want of memory.
  static int take(const Limb* q, size_t size, size_t count, void* context) {
    Quotients& self = *static_cast<Quotients*>(context);
    std::uint8_t* const bytes = self.bytes_.extend(count);
    if (bytes == nullptr) return 1;
    for (size_t i = 0; i < count; ++i, q += size) {
      bytes[i] = size == 1 && *q < kApart ? static_cast<std::uint8_t>(*q) : kApart;
      if (bytes[i] != kApart) continue;
      Limb* const kept = self.apart_.extend(1 + size);
      if (kept == nullptr) return 1;
      kept[0] = size;
      std::copy_n(q, size, kept + 1);
    }
    return 0;
  }

  Reference list() const {
    const Span<const std::uint8_t> bytes = bytes_.items();
    ConstLimbs apart = apart_.items();
    Reference list(PyList_New(static_cast<Py_ssize_t>(bytes.size())));
    if (!list) return nullptr;
    PyObject* made[kApart + 1] = {};  // the list's own int for each byte, once it has one
    for (size_t i = 0; i < bytes.size(); ++i) {
      PyObject* item = made[bytes[i]];
      if (item != nullptr) {
        Py_INCREF(item);
      } else {
        item = bytes[i] == kApart ? take_first(apart).release() : made[bytes[i]] = PyLong_FromLong(bytes[i]);
        if (item == nullptr) return nullptr;
      }
      PyList_SET_ITEM(list.get(), i, item);
    }
    return list;
  }

 private:
  static constexpr std::uint8_t kApart = 255;

  static Reference take_first(ConstLimbs& apart) {
    const ConstLimbs q = apart.slice(1, apart[0]);
    apart = apart.from(1 + q.size());
    return new_int(q.data(), q.size());
  }

  Growing<std::uint8_t> bytes_;
  Growing<Limb> apart_;
};

// Replaces list[i] by operation(list[i]).
template <class Operation>
bool change(PyObject* list, Py_ssize_t i, const Operation& operation) {
  PyObject* const changed = operation(PyList_GET_ITEM(list, i));
  return changed != nullptr && PyList_SetItem(list, i, changed) == 0;
}

// Turns the continued fraction of x = [q0, q1, q2, ...] into that of -x. It starts with the floor, -q0 - 1,
// and goes on with 1, q1 - 1, q2 or, if q1 is 1, with q2 + 1. An integer only changes its sign, and q0 + 1/2
// keeps its 2.
bool negate(PyObject* list) {
  const Py_ssize_t count = PyList_GET_SIZE(list);
  if (!change(list, 0, count == 1 ? PyNumber_Negative : PyNumber_Invert)) return false;
  if (count == 1) return true;
  int is_long = 0;
  const long q1 = PyLong_AsLongAndOverflow(PyList_GET_ITEM(list, 1), &is_long);  // or else -1
  if (q1 == 2 && count == 2) return true;
  const Reference one(PyLong_FromLong(1));
  if (!one) return false;
  if (q1 == 1) {
    return change(list, 2, [&](PyObject* q) { return PyNumber_Add(q, one.get()); }) &&
           PySequence_DelItem(list, 1) == 0;
  }
  return change(list, 1, [&](PyObject* q) { return PyNumber_Subtract(q, one.get()); }) &&
         PyList_Insert(list, 1, one.get()) == 0;
}

// Fraction(n, d) would find the GCD again, in quadratic time. So this fills the two slots, as that class's
// own arithmetic does.
Reference new_fraction(const ModuleState& state, PyObject* numerator, PyObject* denominator) {
  Reference fraction(PyType_GenericNew(reinterpret_cast<PyTypeObject*>(state.fraction), nullptr, nullptr));
  const bool is_filled = fraction && PyObject_SetAttr(fraction.get(), state.numerator_name, numerator) == 0 &&
                         PyObject_SetAttr(fraction.get(), state.denominator_name, denominator) == 0;
  return is_filled ? std::move(fraction) : nullptr;
}

}  // namespace

Reference continued_fraction(const Arguments& arguments) {
  Operands operands;
  if (!operands.read(arguments)) return nullptr;
  if (operands.b.size() == 0) {
    PyErr_SetString(PyExc_ZeroDivisionError, "division by zero");
    return nullptr;
  }
  Quotients quotients;
  if (!operands.pass_to(jacobi_quotients_with, arguments.threads, Quotients::take, &quotients))
    return Reference(PyErr_Occurred() != nullptr ? nullptr : PyErr_NoMemory());
  Reference list = quotients.list();
  if (list && operands.a.negative != operands.b.negative && !negate(list.get())) return nullptr;
  return list;
}

Reference rational_reconstruction(const Arguments& arguments) {
  Operands operands;
  Integer bound;
  Room n;
  Room d;
  const bool has_bound = arguments.third != nullptr && arguments.third != Py_None;
  if (!operands.read(arguments) || (has_bound && !bound.read(arguments.third))) return nullptr;
  if (!n.reserve(operands.b.size()) || !d.reserve(operands.b.size())) return nullptr;
  std::ptrdiff_t nn = 0;
  size_t dn = 0;
  const auto call = [&](const Limb* a, std::ptrdiff_t an, const Limb* m, std::ptrdiff_t mn,
                        const jacobi_options* options) {
    return jacobi_fraction_with(n.limbs(), &nn, d.limbs(), &dn, a, an, m, mn,
                                has_bound ? bound.limbs() : nullptr, has_bound ? bound.signed_size() : 0,
                                options);
  };
  if (!operands.pass_to(call, arguments.threads)) return nullptr;
  const Reference numerator = new_int(n.limbs(), nn);
  const Reference denominator = numerator ? new_int(d.limbs(), dn) : nullptr;
  return denominator ? new_fraction(state_of(arguments.module), numerator.get(), denominator.get()) : nullptr;
}

Reference gcd_partial(const Arguments& arguments) {
  Operands operands;
  Integer bound;
  Room rooms[4];
  if (!operands.read(arguments) || !bound.read(arguments.third)) return nullptr;
  for (Room& room : rooms) {
    if (!room.reserve(operands.room())) return nullptr;
  }
  size_t rn[2] = {};
  std::ptrdiff_t tn[2] = {};
  const auto call = [&](const Limb* a, std::ptrdiff_t an, const Limb* b, std::ptrdiff_t bn,
                        const jacobi_options* options) {
    return jacobi_gcd_partial_with(rooms[0].limbs(), &rn[0], rooms[1].limbs(), &rn[1], rooms[2].limbs(),
                                   &tn[0], rooms[3].limbs(), &tn[1], a, an, b, bn, bound.limbs(),
                                   bound.signed_size(), options);
  };
  if (!operands.pass_to(call, arguments.threads)) return nullptr;
  const Reference r0 = new_int(rooms[0].limbs(), rn[0]);
  const Reference r1 = r0 ? new_int(rooms[1].limbs(), rn[1]) : nullptr;
  const Reference t0 = r1 ? new_int(rooms[2].limbs(), tn[0]) : nullptr;
  const Reference t1 = t0 ? new_int(rooms[3].limbs(), tn[1]) : nullptr;
  return Reference(t1 ? PyTuple_Pack(4, r0.get(), r1.get(), t0.get(), t1.get()) : nullptr);
}

}  // namespace jacobi::python
