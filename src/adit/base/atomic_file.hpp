#pragma once

#include <string>

#include "adit/base/files.hpp"
#include "adit/base/sources.hpp"

namespace adit {

/// Where a path that is to be written leads.
struct Destination {
  explicit Destination(const std::string& given);

  /// After all links, even to a file that does not exist yet.
  std::string path;
  /// A device, a pipe or a descriptor, which is written in place and has nothing beside it.
  bool is_stream = false;
  /// This process's own, for the like of /dev/stdout.
  int descriptor = -1;
};

/// A file that appears whole at `commit`, or not at all. Streams are written in place.
class AtomicFile {
 public:
  /// Throws InputError if nothing can be created at `path`, or if the file there is write-protected or one of
  /// `sources`. The new file is no more widely readable than the old one, nor than `private_as`.
  AtomicFile(const std::string& path, const Sources& sources, const std::string& private_as = {});
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  File& file() { return file_; }
  /// Where the bytes are until `commit`, for libraries that open files by name.
  [[nodiscard]] const std::string& draft_path() const { return in_place() ? target_.path : draft_; }
  [[nodiscard]] bool in_place() const { return target_.is_stream; }
  void commit() { commit_as(target_.path); }
  /// To another name in the same folder.
  void commit_as(const std::string& path);

 private:
  Destination target_;
  std::string draft_;
  File file_;
};

/// Keeps other runs from writing one file, by a lock on a hidden file beside it.
class OutputClaim {
 public:
  /// Throws InputError if another run still has the claim after `patience` seconds.
  OutputClaim(const std::string& path, double patience);
  OutputClaim(const OutputClaim&) = delete;
  OutputClaim& operator=(const OutputClaim&) = delete;
  ~OutputClaim();

 private:
  File lock_;
};

}  // namespace adit
