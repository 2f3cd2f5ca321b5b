// The folder in which --run keeps the programs that it has built.
//
// It holds two kinds of file, each named by a digest and put in place by one rename:
//
//   KEY.program    an executable; KEY covers the toolchain, the C++ and any headers it includes
//   KEY.manifest   KEY covers the toolchain, the options and the script's text; it names a program,
//                  and the other files that went into that, each with a digest of its content
//
// No name is ever given to other content than it describes, and a missing file is only a miss. So
// runs need no locks, and one that is killed leaves at worst a temporary folder for trim().
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "driver/command_line.hpp"

namespace scm2cpp::driver {

// A name that differs for any two lists of words.
[[nodiscard]] std::string digest(const Words& words);

// Each path followed by a digest of what is there now, which is empty for a missing file.
[[nodiscard]] Words fingerprint(const Words& paths);

class Cache {
 public:
  static constexpr std::uintmax_t default_capacity = std::uintmax_t{256} << 20;

  // The user's cache, under $XDG_CACHE_HOME or ~/.cache.
  [[nodiscard]] static std::optional<Cache> open();
  // Creates the folder if need be. Gives nothing unless it is the user's own and can be written.
  [[nodiscard]] static std::optional<Cache> open(const std::string& folder);

  [[nodiscard]] const std::string& folder() const { return folder_; }

  // The key of the program that a manifest names, if all that went into it is unchanged.
  [[nodiscard]] std::optional<std::string> look_up(const std::string& manifest_key) const;
  void record(const std::string& manifest_key, const std::string& program_key,
              const Words& input_fingerprint) const;

  // A descriptor of the program, which stays usable if another run evicts it.
  [[nodiscard]] std::optional<int> open_program(const std::string& key) const;
  // Moves an executable in from a temporary folder within the cache.
  void store_program(const std::string& key, const std::string& executable) const;

  // Removes what killed runs left behind, and the least recently used files beyond `capacity`.
  void trim(std::uintmax_t capacity = default_capacity) const;

  // A link to `target` whose path a shell would leave in one piece, if one can be made.
  [[nodiscard]] std::optional<std::string> plain_alias(const std::string& target) const;

 private:
  explicit Cache(std::string folder) : folder_(std::move(folder)) {}
  [[nodiscard]] std::string path_of(const std::string& key, const char* extension) const;

  std::string folder_;
};

}  // namespace scm2cpp::driver
