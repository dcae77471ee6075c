#include "python/functions.hpp"

#include "api/dispatch.hpp"
#include "python/batch.hpp"
#include "python/operands.hpp"
#include "symbol/kronecker.hpp"

namespace jacobi::python {
namespace {

Reference gcd_of_two(const Arguments& arguments) {
  Operands operands;
  Room g;
  size_t gn = 0;
  if (!operands.read(arguments) || !g.reserve(operands.room())) return nullptr;
  if (!operands.pass_to(jacobi_gcd_with, arguments.threads, g.limbs(), &gn)) return nullptr;
  return new_int(g.limbs(), gn);
}

using Entries = Span<std::int8_t>;

// An array.array of that many signed bytes, once fill(entries) has returned true.
template <class Fill>
Reference new_symbols(const ModuleState& state, size_t count, const Fill& fill) {
  Reference symbols(PySequence_Repeat(state.one_zero, static_cast<Py_ssize_t>(count)));
  Py_buffer buffer;
  if (!symbols || PyObject_GetBuffer(symbols.get(), &buffer, PyBUF_WRITABLE) != 0) return nullptr;
  const bool filled = fill(Entries(static_cast<std::int8_t*>(buffer.buf), count));
  PyBuffer_Release(&buffer);
  return filled ? std::move(symbols) : nullptr;
}

Reference tuple_of(Span<const Py_ssize_t> sizes) {
  Reference tuple(PyTuple_New(static_cast<Py_ssize_t>(sizes.size())));
  for (size_t i = 0; tuple && i < sizes.size(); ++i) {
    PyObject* const size = PyLong_FromSsize_t(sizes[i]);
    if (size == nullptr) return nullptr;
    PyTuple_SET_ITEM(tuple.get(), static_cast<Py_ssize_t>(i), size);
  }
  return tuple;
}

// A view of those bytes in a shape of two dimensions or more. A memoryview cannot be cast to an empty shape.
Reference in_shape(const Reference& symbols, Span<const Py_ssize_t> shape) {
  if (std::find(shape.begin(), shape.end(), 0) == shape.end()) {
    const Reference sizes = tuple_of(shape);
    const Reference flat(sizes ? PyMemoryView_FromObject(symbols.get()) : nullptr);
    return Reference(flat ? PyObject_CallMethod(flat.get(), "cast", "sO", "b", sizes.get()) : nullptr);
  }
  static char nothing = 0;
  Py_buffer empty{};
  empty.buf = &nothing;
  empty.itemsize = 1;
  empty.format = const_cast<char*>("b");
  empty.ndim = static_cast<int>(shape.size());
  empty.shape = const_cast<Py_ssize_t*>(shape.data());  // which the view copies
  return Reference(PyMemoryView_FromBuffer(&empty));
}

bool have_one_shape(const Column& a, const Column& b) {
  if (std::ranges::equal(a.shape(), b.shape())) return true;
  if (a.shape().size() == 1 && b.shape().size() == 1) {
    PyErr_Format(PyExc_ValueError, "a has %zu items, but b has %zu", a.count(), b.count());
  } else if (const Reference of_a = tuple_of(a.shape()), of_b = of_a ? tuple_of(b.shape()) : nullptr; of_b) {
    PyErr_Format(PyExc_ValueError, "a has the shape %R, but b has %R", of_a.get(), of_b.get());
  }
  return false;
}

// Replaces the TypeError of an operand that is an array or a sequence by one that says what to call.
void suggest_batch(const Arguments& arguments) {
  if (PyErr_ExceptionMatches(PyExc_TypeError) == 0) return;
  for (PyObject* const operand : {arguments.first, arguments.second}) {
    if (PySequence_Check(operand) == 0 || PyUnicode_Check(operand) || PyBytes_Check(operand)) continue;
    PyErr_Format(PyExc_TypeError, "jacobi() takes integers, not '%s'; use batch() for arrays and sequences",
                 Py_TYPE(operand)->tp_name);
    return;
  }
}

Reference table_of(decltype(&jacobi_table_with) fill, const Arguments& arguments) {
  Integer x;
  if (!x.read(arguments.first)) return nullptr;
  const Py_ssize_t count = PyNumber_AsSsize_t(arguments.second, PyExc_OverflowError);
  if (count < 0) {
    if (PyErr_Occurred() == nullptr) PyErr_SetString(PyExc_ValueError, "count must not be negative");
    return nullptr;
  }
  return new_symbols(state_of(arguments.module), count, [&](Entries entries) {
    const size_t effort = std::min(entries.size(), kLongEffort) * (1 + x.size() / 8);
    return run(effort, arguments.threads, [&](const jacobi_options& options) {
      return fill(entries.data(), x.limbs(), x.signed_size(), entries.size(), &options);
    });
  });
}

}  // namespace

Reference symbol(const Arguments& arguments) {
  Operands operands;
  if (!operands.read(arguments)) {
    suggest_batch(arguments);
    return nullptr;
  }
  const auto& [a, b] = operands;
  int result = 0;
  // Against a word, setting up a job would take as long as the symbol.
  if (std::min(a.size(), b.size()) <= 1 && effort_of(a.size(), b.size()) < kLongEffort) {
    result = lopsided_symbol(current_config(), a.magnitude, b.magnitude,
                             symbol_of_signs(a.negative, b.negative, b.magnitude));
  } else if (!operands.pass_to(jacobi_symbol_with, arguments.threads, &result)) {
    return nullptr;
  }
  return Reference(PyLong_FromLong(result));
}

Reference gcd(const Arguments& arguments) {
  Reference divisor = gcd_of_two(arguments);
  for (size_t i = 0; divisor && i < arguments.rest.size(); ++i)
    divisor = gcd_of_two({divisor.get(), arguments.rest[i], arguments.threads, arguments.module});
  return divisor;
}

Reference gcdext(const Arguments& arguments) {
  Operands operands;
  Room rooms[3];
  if (!operands.read(arguments)) return nullptr;
  for (Room& room : rooms) {
    if (!room.reserve(operands.room())) return nullptr;
  }
  auto& [g, s, t] = rooms;
  size_t gn = 0;
  std::ptrdiff_t sn = 0;
  std::ptrdiff_t tn = 0;
  if (!operands.pass_to(jacobi_gcdext_with, arguments.threads, g.limbs(), &gn, s.limbs(), &sn, t.limbs(),
                        &tn))
    return nullptr;
  const Reference divisor = new_int(g.limbs(), gn);
  const Reference of_a = divisor ? new_int(s.limbs(), sn) : nullptr;
  const Reference of_b = of_a ? new_int(t.limbs(), tn) : nullptr;
  return Reference(of_b ? PyTuple_Pack(3, divisor.get(), of_a.get(), of_b.get()) : nullptr);
}

Reference invert(const Arguments& arguments) {
  Operands operands;
  Room r;
  size_t rn = 0;
  if (!operands.read(arguments) || !r.reserve(operands.room())) return nullptr;
  const Integer& m = operands.b;
  if (m.size() == 0) {
    PyErr_SetString(PyExc_ValueError, "modulus cannot be 0");
    return nullptr;
  }
  if (!operands.pass_to(jacobi_invert_with, arguments.threads, r.limbs(), &rn)) return nullptr;
  Reference inverse = new_int(r.limbs(), rn);
  if (!inverse || !m.negative || rn == 0) return inverse;
  // As in pow(), it has the sign of the modulus.
  const Reference modulus = new_int(m.limbs(), m.signed_size());
  return Reference(modulus ? PyNumber_Add(inverse.get(), modulus.get()) : nullptr);
}

Reference batch(const Arguments& arguments) {
  const ModuleState& state = state_of(arguments.module);
  Column a;
  Column b;
  if (!a.read(arguments.first, state) || !b.read(arguments.second, state)) return nullptr;
  if (!a.is_single() && !b.is_single() && !have_one_shape(a, b)) return nullptr;
  const Column& many = a.is_single() ? b : a;
  Reference symbols = new_symbols(state, many.count(), [&](Entries entries) {
    const Batch pairs(entries, a, b);
    return run(pairs.effort(), arguments.threads,
               [&](const jacobi_options& options) { return pairs.run(options); });
  });
  return symbols && many.shape().size() > 1 ? in_shape(symbols, many.shape()) : std::move(symbols);
}

Reference table(const Arguments& arguments) { return table_of(jacobi_table_with, arguments); }

Reference table_mod(const Arguments& arguments) { return table_of(jacobi_table_mod_with, arguments); }

}  // namespace jacobi::python
