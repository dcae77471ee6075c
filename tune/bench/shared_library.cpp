#include "shared_library.hpp"

#include <dlfcn.h>

#include <filesystem>
#include <stdexcept>

namespace jacobi::tune {

// Given a bare file name, dlopen would search the system's folders, and might find an installed build.
SharedLibrary::SharedLibrary(const std::string& path)
    : handle_(dlopen(std::filesystem::absolute(path).c_str(), RTLD_NOW | RTLD_LOCAL)) {
  if (handle_ == nullptr) throw std::runtime_error(std::string("cannot load ") + dlerror());
}

void* SharedLibrary::find(const char* name) const { return dlsym(handle_, name); }

// Only ELF looks a library's own names up in the whole process first.
bool SharedLibrary::is_interposed([[maybe_unused]] const char* name) {
#ifdef __ELF__
  return dlsym(RTLD_DEFAULT, name) != nullptr;
#else
  return false;
#endif
}

}  // namespace jacobi::tune
