#include "python/functions.hpp"

#include "api/dispatch.hpp"
#include "python/batch.hpp"
#include "python/job.hpp"
#include "symbol/kronecker.hpp"
#include "tables/table.hpp"

namespace jacobi::python {
namespace {

// The two operands of a call.
struct Operands {
  Integer a;
  Integer b;

  JACOBI_INLINE bool read(const Arguments& arguments) {
    return a.read(arguments.first) && b.read(arguments.second);
  }

  // Room for any one result.
  size_t room() const { return std::max({a.size(), b.size(), size_t{1}}); }

  // Calls function(outputs..., a, an, b, bn, options).
  template <class Function, class... Outputs>
  bool pass_to(Function function, unsigned threads, Outputs... outputs) const {
    return run(effort_of(a.size(), b.size()), threads, [&](const jacobi_options& options) {
      return function(outputs..., a.limbs(), a.signed_size(), b.limbs(), b.signed_size(), &options);
    });
  }
};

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

// The C API's tables cannot be cancelled, so this goes one layer down.
Reference table_of(const Numerator& a, const Arguments& arguments) {
  const Py_ssize_t count = PyNumber_AsSsize_t(arguments.second, PyExc_OverflowError);
  if (count < 0) {
    if (PyErr_Occurred() == nullptr) PyErr_SetString(PyExc_ValueError, "count must not be negative");
    return nullptr;
  }
  return new_symbols(state_of(arguments.module), count, [&](Entries entries) {
    const size_t limbs = table_scratch_size(a, entries.size());
    const size_t effort = std::min(entries.size(), kLongEffort) * (1 + a.magnitude.size() / 8);
    Room scratch;
    return scratch.reserve(limbs) && run(effort, arguments.threads, [&](const jacobi_options& options) {
             Monitor monitor(options.progress, options.context, 0, Monitor::Growth::nearly_linear);
             fill_table(default_config(), entries, a, monitor, Scratch({scratch.limbs(), limbs}));
             return monitor.cancelled() ? JACOBI_CANCELLED : JACOBI_OK;
           });
  });
}

}  // namespace

Reference symbol(const Arguments& arguments) {
  Operands operands;
  if (!operands.read(arguments)) return nullptr;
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
  Operands operands;
  Room g;
  size_t gn = 0;
  if (!operands.read(arguments) || !g.reserve(operands.room())) return nullptr;
  if (!operands.pass_to(jacobi_gcd_with, arguments.threads, g.limbs(), &gn)) return nullptr;
  return new_int(g.limbs(), gn);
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
  if (!a.is_single() && !b.is_single() && a.count() != b.count()) {
    PyErr_Format(PyExc_ValueError, "a has %zu items, but b has %zu", a.count(), b.count());
    return nullptr;
  }
  return new_symbols(state, a.is_single() ? b.count() : a.count(), [&](Entries entries) {
    const Batch pairs(entries, a, b);
    return run(pairs.takes(kLongEffort) ? kLongEffort : 0, arguments.threads,
               [&](const jacobi_options& options) { return pairs.run(options); });
  });
}

Reference table(const Arguments& arguments) {
  Integer a;
  return a.read(arguments.first) ? table_of({a.magnitude, a.negative}, arguments) : nullptr;
}

Reference table_mod(const Arguments& arguments) {
  Integer b;
  return b.read(arguments.first) ? table_of(numerator_for_modulus(b.magnitude), arguments) : nullptr;
}

}  // namespace jacobi::python
