// The CPU quota of Linux's control groups, which is how a container is given "two CPUs" of a machine whose
// cores it may all run on. Threads beyond the quota would use it up early in each period, and all then wait.
#pragma once

#include <cstddef>

namespace jacobi::system {

// The whole cores that the tightest quota pays for, of this process's group and those above it: at least 1,
// and SIZE_MAX if there is no quota or it cannot be read under /sys/fs/cgroup. `root` stands before every
// path, and is "" but in tests. It allocates nothing, but reading files is a cancellation point. Linux only.
std::size_t cores_by_quota(const char* root);

}  // namespace jacobi::system
