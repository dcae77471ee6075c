// RTLD_NEXT searches only the global scope. An interpreter loads its modules, and GMP with them, outside
// that, so failing it, each loaded object is asked in turn.
#include "preload/next_definition.hpp"

#include <dlfcn.h>
#include <link.h>

#include <climits>
#include <cstdio>

namespace jacobi::preload {
namespace {

// The loader holds a lock while it lists the objects, so the path is copied out, to be opened afterwards.
struct LoadedObject {
  size_t to_skip;
  char path[PATH_MAX];

  bool find(size_t index) {
    to_skip = index;
    return dl_iterate_phdr(visit, this) != 0;
  }

  static int visit(dl_phdr_info* info, size_t /*size*/, void* self) {
    LoadedObject& object = *static_cast<LoadedObject*>(self);
    if (object.to_skip-- != 0) return 0;
    std::snprintf(object.path, sizeof object.path, "%s", info->dlpi_name != nullptr ? info->dlpi_name : "");
    return 1;
  }
};

const void* object_of(const void* address) {
  Dl_info info;
  return dladdr(address, &info) != 0 ? info.dli_fbase : nullptr;
}

}  // namespace

void* next_definition(const char* name) {
  if (void* const next = dlsym(RTLD_NEXT, name)) return next;
  const void* const ours = object_of(reinterpret_cast<const void*>(&next_definition));
  LoadedObject object{};
  for (size_t index = 0; object.find(index); ++index) {
    void* const handle = dlopen(object.path, RTLD_LAZY | RTLD_NOLOAD);
    if (handle == nullptr) continue;
    void* const found = dlsym(handle, name);
    if (found != nullptr && object_of(found) != ours) return found;
    dlclose(handle);
  }
  return nullptr;
}

}  // namespace jacobi::preload
