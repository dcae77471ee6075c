#include "python/integer.hpp"

#include <bit>

#include "python/job.hpp"

namespace jacobi::python {
namespace {

PyObject* new_natural(ConstLimbs limbs) {
  if (limbs.size() <= 1) return PyLong_FromUnsignedLongLong(limbs.empty() ? 0 : limbs[0]);
  const Limb* little_endian = limbs.data();
  Allocation<Limb> swapped;
  if constexpr (std::endian::native == std::endian::big) {
    if (!allocate(swapped, limbs.size())) return nullptr;
    for (size_t i = 0; i < limbs.size(); ++i) swapped[i] = __builtin_bswap64(limbs[i]);
    little_endian = swapped.get();
  }
  const auto* const bytes = reinterpret_cast<const unsigned char*>(little_endian);
#if PY_VERSION_HEX < 0x030d0000
  return _PyLong_FromByteArray(bytes, limbs.size() * sizeof(Limb), /*little_endian=*/1, /*is_signed=*/0);
#else
  return PyLong_FromUnsignedNativeBytes(bytes, limbs.size() * sizeof(Limb), Py_ASNATIVEBYTES_LITTLE_ENDIAN);
#endif
}

}  // namespace

bool is_within_limit(PyObject* integer) {
  const Span<const digit> digits = digits_of(integer).magnitude;
  const size_t bits = digits.empty() ? 0 : (digits.size() - 1) * PyLong_SHIFT + bit_length(digits.back());
  return succeeded(bits <= JACOBI_MAX_LIMBS * kLimbBits ? JACOBI_OK : JACOBI_TOO_LARGE);
}

Reference new_int(const Limb* limbs, std::ptrdiff_t signed_size) {
  Reference natural(new_natural({limbs, static_cast<size_t>(signed_size < 0 ? -signed_size : signed_size)}));
  if (!natural || signed_size >= 0) return natural;
  return Reference(PyNumber_Negative(natural.get()));
}

bool Integer::reserve_long(PyObject* integer) {
  return is_within_limit(integer) && room_.reserve(room_for(integer));
}

bool Integer::read_index(PyObject* object) {
  const Reference integer(PyNumber_Index(object));
  return integer && read_int(integer.get());
}

}  // namespace jacobi::python
