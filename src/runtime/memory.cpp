#include "runtime/memory.hpp"

#include "runtime/system.hpp"

namespace jacobi {

Limb* Memory::allocate(size_t limbs, const jacobi_options& options) {
  const size_t bytes = limbs * sizeof(Limb);
  if (options.allocate == nullptr) return static_cast<Limb*>(system::allocate(bytes));
  const system::Uncancellable uncancellable;
  return static_cast<Limb*>(options.allocate(bytes, options.context));
}

void Memory::release(Limbs limbs, const jacobi_options& options) {
  const size_t bytes = limbs.size() * sizeof(Limb);
  if (options.release == nullptr) return system::release(limbs.data(), bytes);
  const system::Uncancellable uncancellable;
  options.release(limbs.data(), bytes, options.context);
}

}  // namespace jacobi
