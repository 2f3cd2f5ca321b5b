// /proc/self/cgroup names the process's group in each hierarchy, and /proc/self/mountinfo says
// which part of a hierarchy can be seen where. A container often sees only its own group.
#include "platform/control_groups.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "platform/files.hpp"

namespace scm2cpp {
namespace {

// Visits each line, without its end. A file that cannot be read has none.
template <class Visit>
void for_each_line_of(const char* folder, const char* name, Visit visit) {
  PathBuffer path;
  if (std::snprintf(path.data(), path.size(), "%s/%s", folder, name) >= PATH_MAX) return;
  std::FILE* const file = std::fopen(path.data(), "re");
  if (file == nullptr) return;
  char* line = nullptr;
  for (std::size_t capacity = 0; getline(&line, &capacity, file) > 0;) {
    line[std::strcspn(line, "\n")] = '\0';
    visit(line);
  }
  std::free(line);
  std::fclose(file);
}

// Ends the first field in place, and moves `rest` past it.
char* take_field(char*& rest, const char* separator) {
  char* const field = rest;
  rest += std::strcspn(rest, separator);
  if (*rest != '\0') *rest++ = '\0';
  return field;
}

bool lists_memory(char* names) {
  while (*names != '\0') {
    if (std::strcmp(take_field(names, ","), "memory") == 0) return true;
  }
  return false;
}

// A space or a backslash in a mount's path is written as a backslash and three octal digits.
const char* unescape_path(char* path) {
  char* out = path;
  for (const char* in = path; *in != '\0'; ++out) {
    const bool is_escape = *in == '\\' && std::strspn(in + 1, "01234567") >= 3;
    *out = is_escape ? static_cast<char>((in[1] & 7) << 6 | (in[2] & 7) << 3 | (in[3] & 7)) : *in;
    in += is_escape ? 4 : 1;
  }
  *out = '\0';
  return path;
}

// The least limit from the group's folder up to the mount point. A file holds a number or "max".
std::size_t least_group_limit(const char* root, const char* mount_point, const char* group,
                              bool is_unified) {
  PathBuffer folder;
  if (std::snprintf(folder.data(), folder.size(), "%s%s%s", root, mount_point, group) >= PATH_MAX) {
    return SIZE_MAX;
  }
  char* const below_mount = folder.data() + std::strlen(root) + std::strlen(mount_point);
  std::size_t least = SIZE_MAX;
  for (;;) {
    for_each_line_of(folder.data(), is_unified ? "memory.max" : "memory.limit_in_bytes",
                     [&](const char* line) {
                       const std::size_t bytes = std::strtoull(line, nullptr, 10);
                       if (bytes != 0) least = std::min(least, bytes);
                     });
    char* const slash = std::strrchr(below_mount, '/');
    if (slash == nullptr) return least;
    *slash = '\0';
  }
}

// The rest of the group's path after `top`. Empty if the group is not below that.
const char* group_below(std::string_view top, const char* group) {
  if (top == "/") top = "";
  if (!std::string_view(group).starts_with(top)) return "";
  const char* const rest = group + top.size();
  return *rest == '/' && !std::string_view(rest).starts_with("/../") ? rest : "";
}

std::size_t limit_in_hierarchy(const char* root, const char* group, bool is_unified) {
  std::size_t least = SIZE_MAX;
  bool is_mounted = false;
  // ID PARENT DEVICE TOP MOUNT-POINT OPTION... - TYPE SOURCE CONTROLLERS
  for_each_line_of(root, "proc/self/mountinfo", [&](char* line) {
    for (int skipped = 0; skipped < 3; ++skipped) take_field(line, " ");
    const char* const top = unescape_path(take_field(line, " "));
    const char* const mount_point = unescape_path(take_field(line, " "));
    while (*line != '\0' && std::strcmp(take_field(line, " "), "-") != 0) continue;
    if (std::strcmp(take_field(line, " "), is_unified ? "cgroup2" : "cgroup") != 0) return;
    take_field(line, " ");
    if (!is_unified && !lists_memory(line)) return;
    is_mounted = true;
    least =
        std::min(least, least_group_limit(root, mount_point, group_below(top, group), is_unified));
  });
  if (is_mounted) return least;
  return least_group_limit(root, is_unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory",
                           group_below("/", group), is_unified);
}

}  // namespace

std::size_t control_group_memory(const char* root) {
  std::size_t least = SIZE_MAX;
  bool has_group = false;
  // ID:CONTROLLERS:GROUP, where version 2 names no controllers.
  for_each_line_of(root, "proc/self/cgroup", [&](char* line) {
    take_field(line, ":");
    char* const controllers = take_field(line, ":");
    const bool is_unified = *controllers == '\0';
    if (!is_unified && !lists_memory(controllers)) return;
    has_group = true;
    least = std::min(least, limit_in_hierarchy(root, line, is_unified));
  });
  if (has_group) return least;
  return std::min(limit_in_hierarchy(root, "", true), limit_in_hierarchy(root, "", false));
}

}  // namespace scm2cpp
