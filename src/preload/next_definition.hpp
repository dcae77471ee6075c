// Finds the function that a program would have called without the preloaded library.
#pragma once

namespace jacobi::preload {

// The definition of `name` in some other loaded object, which then stays loaded, or null if there is none.
void* next_definition(const char* name);

}  // namespace jacobi::preload
