#pragma once

#include <sys/stat.h>

#include <memory>
#include <string>
#include <string_view>

#include "adit/base/files.hpp"
#include "adit/errors.hpp"

namespace adit {

InputError changed_file_error(std::string_view name);

/// A file in memory, by mmap. It shows whatever is written to the file later, and reading past a cut raises SIGBUS. So
/// the process keeps a list of its mappings, to tell when one has changed.
class Mapping {
 public:
  /// Null if the file system cannot map.
  static std::shared_ptr<Mapping> of(const File& file, const struct stat& status);
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping();

  [[nodiscard]] std::string_view bytes() const { return bytes_; }

  /// Whether `address` is in a file that has been written to, or is gone, since it was mapped.
  static bool has_changed_at(const void* address);
  /// From now on, a crash that a changed file explains prints `prefix` and the error, and exits with 2.
  static void explain_crashes(const char* prefix);

 private:
  Mapping(std::string_view bytes, const File& file, const struct stat& status);
  [[nodiscard]] bool holds(const void* address) const;
  [[nodiscard]] bool has_changed() const;

  std::string_view bytes_;
  struct stat status_;
  /// Only while it is listed.
  File file_;
  std::string last_words_;
};

}  // namespace adit
