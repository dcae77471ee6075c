// The extension libjacobi._core: its functions' signatures and docstrings. _core.pyi has their types.
#include "python/functions.hpp"

#include <algorithm>
#include <climits>

#include "jacobi.h"
#include "python/fractions.hpp"

namespace jacobi::python {
namespace {

// What a function takes beside two arguments and the keyword `threads`. With `any_number`, those two may be
// missing too.
enum class More : std::uint8_t { nothing, bound, optional_bound, any_number };

struct Function {
  Reference (*body)(const Arguments&);
  const char* name;
  const char* first;
  const char* second;
  const char* docstring;  // inspect.signature() reads what stands above its "--"
  More more = More::nothing;
};

constexpr Function kFunctions[] = {
    {symbol, "jacobi", "a", "b", R"(jacobi(a, b, *, threads=1)
--

Return the Kronecker symbol (a|b) of any two integers: -1, 0 or 1.

For odd positive b that is the Jacobi symbol, and for an odd prime b the
Legendre symbol.)"},

    {gcd, "gcd", "a", "b", R"(gcd(a=0, b=0, *integers, threads=1)
--

Return the greatest common divisor of the integers, as math.gcd does.)",
     More::any_number},

    {gcdext, "gcdext", "a", "b", R"(gcdext(a, b, *, threads=1)
--

Return (g, s, t), where g = gcd(a, b) = s*a + t*b.

s and t are the least cofactors, the very ones that GMP's mpz_gcdext gives.)"},

    {invert, "invert", "a", "m", R"(invert(a, m, *, threads=1)
--

Return the inverse of a modulo m, as pow(a, -1, m) does.

Raise ValueError if there is none, or if m is 0.)"},

    {gcd_partial, "gcd_partial", "a", "b", R"(gcd_partial(a, b, bound, *, threads=1)
--

Return (r0, r1, t0, t1) from Euclid's algorithm on abs(a) and abs(b).

r1 is the first remainder, from abs(b) on, that is at most abs(bound), and r0
is the one before it. Modulo a, r0 = t0*abs(b) and r1 = t1*abs(b).)",
     More::bound},

    {continued_fraction, "continued_fraction", "a", "b", R"(continued_fraction(a, b, *, threads=1)
--

Return the continued fraction of a/b: the quotients that a loop of divmod gives.

The first is a // b, and the others are positive. Raise ZeroDivisionError if
b is 0.)"},

    {rational_reconstruction, "rational_reconstruction", "a", "m",
     R"(rational_reconstruction(a, m, bound=None, *, threads=1)
--

Return the small Fraction n/d with n = a*d modulo m.

Without a bound, 2*n*n and 2*d*d are below abs(m). With one, whose sign is
ignored, abs(n) <= bound and 2*bound*d < abs(m). There is at most one such
fraction in lowest terms. Raise ValueError if there is none.)",
     More::optional_bound},

    {batch, "batch", "a", "b", R"(batch(a, b, *, threads=1)
--

Return the symbols (a[i]|b[i]), as an array.array of signed bytes.

Each side is a sequence of integers, an array of any integer type, or one
integer that serves every pair. For an array of two dimensions or more, the
result is a memoryview of that shape. Raise ValueError if the two sides
differ in length or shape, and TypeError if an item is masked.)"},

    {table, "table", "a", "count", R"(table(a, count, *, threads=1)
--

Return (a|i) for i in range(count), as an array.array of signed bytes.)"},

    {table_mod, "table_mod", "b", "count", R"(table_mod(b, count, *, threads=1)
--

Return (i|b) for i in range(count), as an array.array of signed bytes.)"},
};

// Any call but the plainest, which has no keyword and no optional argument. Python's own parser words the
// errors.
bool parse(const Function& function, PyObject* const* values, Py_ssize_t positional, PyObject* names,
           Arguments& arguments) {
  const size_t rest = function.more == More::any_number ? std::max<Py_ssize_t>(positional - 2, 0) : 0;
  if (rest != 0) arguments.rest = {values + 2, rest};
  const Reference tuple(PyTuple_New(positional - rest));
  const Reference dictionary(tuple ? PyDict_New() : nullptr);
  if (!dictionary) return false;
  for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(tuple.get()); ++i) {
    Py_INCREF(values[i]);
    PyTuple_SET_ITEM(tuple.get(), i, values[i]);
  }
  for (Py_ssize_t i = 0; names != nullptr && i < PyTuple_GET_SIZE(names); ++i) {
    if (PyDict_SetItem(dictionary.get(), PyTuple_GET_ITEM(names, i), values[positional + i]) != 0)
      return false;
  }

  constexpr const char* kFormats[] = {"OO|", "OOO|", "OO|O", "|OO"};  // in the order of More
  char format[48];
  PyOS_snprintf(format, sizeof format, "%s$n:%s", kFormats[static_cast<size_t>(function.more)],
                function.name);
  Py_ssize_t threads = 1;
  const auto parsed = [&](std::initializer_list<const char*> keywords, auto... more) {
    return PyArg_ParseTupleAndKeywords(tuple.get(), dictionary.get(), format,
                                       const_cast<char**>(keywords.begin()), &arguments.first,
                                       &arguments.second, more..., &threads) != 0;
  };
  const bool has_bound = function.more == More::bound || function.more == More::optional_bound;
  if (!(has_bound ? parsed({function.first, function.second, "bound", "threads", nullptr}, &arguments.third)
                  : parsed({function.first, function.second, "threads", nullptr})))
    return false;
  if (threads < 0) PyErr_SetString(PyExc_ValueError, "threads must not be negative");
  arguments.threads = static_cast<unsigned>(std::min<Py_ssize_t>(threads, UINT_MAX));
  return threads >= 0;
}

template <size_t kIndex>
PyObject* enter(PyObject* module, PyObject* const* values, Py_ssize_t positional, PyObject* names) {
  constexpr Function kFunction = kFunctions[kIndex];
  constexpr bool kNeedsBound = kFunction.more == More::bound;
  if (positional == (kNeedsBound ? 3 : 2) && names == nullptr)
    return kFunction.body({values[0], values[1], 1, module, kNeedsBound ? values[2] : nullptr}).release();
  const Reference zero(PyLong_FromLong(0));  // for a missing operand of gcd()
  Arguments arguments{zero.get(), zero.get(), 1, module};
  if (!zero || !parse(kFunction, values, positional, names, arguments)) return nullptr;
  return kFunction.body(arguments).release();
}

// The cast by way of void (*)() is the one that compilers do not warn of.
template <size_t... kIndices>
PyMethodDef* methods(std::index_sequence<kIndices...> /*indices*/) {
  static PyMethodDef list[] = {{kFunctions[kIndices].name,
                                reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(enter<kIndices>)),
                                METH_FASTCALL | METH_KEYWORDS, kFunctions[kIndices].docstring}...,
                               {}};
  return list;
}

int initialise(PyObject* module) {
  ModuleState& state = state_of(module);
  const Reference array(PyImport_ImportModule("array"));
  state.one_zero = array ? PyObject_CallMethod(array.get(), "array", "s[i]", "b", 0) : nullptr;
  if (state.one_zero == nullptr) return -1;
  state.mask_name = PyUnicode_InternFromString("mask");
  if (state.mask_name == nullptr) return -1;
  const Reference fractions(PyImport_ImportModule("fractions"));
  state.fraction = fractions ? PyObject_GetAttrString(fractions.get(), "Fraction") : nullptr;
  state.numerator_name = state.fraction != nullptr ? PyUnicode_InternFromString("_numerator") : nullptr;
  state.denominator_name =
      state.numerator_name != nullptr ? PyUnicode_InternFromString("_denominator") : nullptr;
  if (state.denominator_name == nullptr) return -1;
  if (PyModule_AddStringConstant(module, "__version__", jacobi_version()) != 0) return -1;
  return PyModule_AddStringConstant(module, "kernels", jacobi_kernels());
}

// The state is in no cycle, so the collector need not know of it. It then lasts as long as any function.
void free_state(void* module) {
  const ModuleState& state = state_of(static_cast<PyObject*>(module));
  Py_XDECREF(state.one_zero);
  Py_XDECREF(state.mask_name);
  Py_XDECREF(state.fraction);
  Py_XDECREF(state.numerator_name);
  Py_XDECREF(state.denominator_name);
}

// Calls share nothing that changes, so they need no GIL, and interpreters need no common one.
PyModuleDef_Slot slots[] = {{Py_mod_exec, reinterpret_cast<void*>(initialise)},
#if PY_VERSION_HEX >= 0x030c0000
                            {Py_mod_multiple_interpreters, Py_MOD_PER_INTERPRETER_GIL_SUPPORTED},
#endif
#if PY_VERSION_HEX >= 0x030d0000
                            {Py_mod_gil, Py_MOD_GIL_NOT_USED},
#endif
                            {}};

PyModuleDef definition = {PyModuleDef_HEAD_INIT,
                          "libjacobi._core",
                          "The compiled part of libjacobi.",
                          sizeof(ModuleState),
                          methods(std::make_index_sequence<std::size(kFunctions)>()),
                          slots,
                          nullptr,
                          nullptr,
                          free_state};

}  // namespace
}  // namespace jacobi::python

PyMODINIT_FUNC PyInit__core() { return PyModuleDef_Init(&jacobi::python::definition); }
