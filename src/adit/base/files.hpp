#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace adit {

/// An open file descriptor. Failures throw SystemError, naming `path`.
class File {
 public:
  File() = default;
  File(int descriptor, std::string path) : descriptor_(descriptor), path_(std::move(path)) {}
  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;
  ~File();

  static File open(const std::string& path);
  /// Opens for reading and writing, keeping what is there.
  static File create(const std::string& path);
  /// For reading and writing one that exists. If `is_direct`, each write reaches the disk before it returns.
  static File reopen(const std::string& path, bool is_direct);
  /// A file in `folder` that has no name, so that it cannot outlive the process.
  static File scratch(const std::string& folder);
  static File standard_output();

  void write(std::string_view bytes);
  void write_at(std::uint64_t offset, std::string_view bytes);
  /// Fills `into`, or throws if the file ends first.
  void read_at(std::uint64_t offset, char* into, std::size_t size) const;
  [[nodiscard]] std::uint64_t size() const;
  [[nodiscard]] std::string read_all() const;
  void sync();
  /// Sends what has been written on its way to the disk, so that `sync` has less to wait for.
  void start_sync() const;
  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  int descriptor_ = -1;
  std::string path_;
};

/// A file that appears whole at `commit`, or not at all. Devices and pipes are written in place.
class AtomicFile {
 public:
  /// Throws InputError if nothing can be created at `path`.
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  File& file() { return file_; }
  /// Where the bytes are until `commit`, for libraries that open files by name.
  [[nodiscard]] const std::string& draft_path() const { return in_place() ? target_ : draft_; }
  [[nodiscard]] bool in_place() const { return in_place_; }
  void commit();

 private:
  std::string target_;
  std::string draft_;
  bool in_place_ = false;
  File file_;
};

/// Makes the renames in `folder` survive a power cut.
void sync_folder(const std::string& folder);

}  // namespace adit
