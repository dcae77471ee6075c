// /proc/self/cgroup names the process's group, which is a folder under /sys/fs/cgroup. In version 1 of
// cgroups each controller has a tree of groups, and the quota is in that of "cpu". In version 2 there is one
// tree, with every controller that version 1 has not taken.
#ifdef __linux__
#include "runtime/system_cgroup.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace jacobi::system {
namespace {

// A group with a longer path than this is taken to have no quota.
constexpr size_t kPathBytes = 1024;
using Path = char[kPathBytes];

// False if the three are too long for it.
bool concatenate(Path& path, const char* first, const char* second, const char* third = "") {
  return static_cast<size_t>(std::snprintf(path, kPathBytes, "%s%s%s", first, second, third)) < kPathBytes;
}

// Reads a file of the kernel's, which comes whole in one read(). The text is empty if the file cannot be read
// or does not fit. fopen() would allocate.
template <size_t kBytes>
char* read_file(char (&text)[kBytes], const char* folder, const char* name) {
  Path path;
  const int file = concatenate(path, folder, name) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
  size_t length = 0;
  if (file >= 0) {
    length = std::max<ssize_t>(read(file, text, kBytes), 0);
    close(file);
  }
  text[length < kBytes ? length : 0] = '\0';
  return text;
}

struct Group {
  const char* path = nullptr;  // from the top of its tree, as in "/system.slice/cron.service"
  bool version_1 = false;
};

// Each line of the list is NUMBER:CONTROLLERS:PATH, as in "4:cpu,cpuacct:/job". Version 2's is "0::PATH".
Group group_with_the_quota(char* list) {
  Group group;
  while (char* line = strsep(&list, "\n")) {
    strsep(&line, ":");
    char* controllers = strsep(&line, ":");
    if (line == nullptr || *line != '/') continue;
    if (*controllers == '\0') group.path = line;
    while (const char* const controller = strsep(&controllers, ",")) {
      if (std::strcmp(controller, "cpu") == 0) return {.path = line, .version_1 = true};
    }
  }
  return group;
}

// A container may see its own group as the top of the tree, and yet be told the host's path: "/docker/1/job"
// is then the folder "/job". So this drops names from the front of the path until it finds a folder.
bool find_folder(Path& folder, const char* top, const char* path) {
  while (concatenate(folder, top, path)) {
    if (access(folder, F_OK) == 0) return true;
    if (*path == '\0') break;
    path += 1 + std::strcspn(path + 1, "/");
  }
  return false;
}

// A group may run for `quota` microseconds in each period. Version 1 has a file for each number, and version
// 2 has both in one. Without a limit the quota is -1 or "max".
size_t cores_of(const char* folder, bool version_1) {
  char text[64];
  char* rest = nullptr;
  const long long quota =
      std::strtoll(read_file(text, folder, version_1 ? "/cpu.cfs_quota_us" : "/cpu.max"), &rest, 10);
  if (quota <= 0) return SIZE_MAX;
  const long long period =
      std::strtoll(version_1 ? read_file(text, folder, "/cpu.cfs_period_us") : rest, nullptr, 10);
  return period <= 0 ? SIZE_MAX : static_cast<size_t>(std::max(quota / period, 1LL));
}

}  // namespace

size_t cores_by_quota(const char* root) {
  char list[8192];  // version 1 has up to 15 lines, and Kubernetes makes paths of about 200 bytes
  const Group group = group_with_the_quota(read_file(list, root, "/proc/self/cgroup"));
  // A path that starts with "/.." leads out of the process's namespace, to groups that it cannot see.
  if (group.path == nullptr || std::strncmp(group.path, "/..", 3) == 0) return SIZE_MAX;

  Path top;
  Path folder;
  if (!concatenate(top, root, "/sys/fs/cgroup", group.version_1 ? "/cpu" : "") ||
      !find_folder(folder, top, std::strcmp(group.path, "/") == 0 ? "" : group.path))
    return SIZE_MAX;

  size_t cores = cores_of(folder, group.version_1);
  while (char* const last_slash = std::strrchr(folder + std::strlen(top), '/')) {
    *last_slash = '\0';
    cores = std::min(cores, cores_of(folder, group.version_1));
  }
  return cores;
}

}  // namespace jacobi::system
#endif
