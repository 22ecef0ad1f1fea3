#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace adit {

/// The ranks of a job that was just killed hold their locks for up to this many seconds.
constexpr double kStragglerSeconds = 3;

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
  /// False if another still holds the lock after `patience` seconds. True on file systems that have no locks.
  [[nodiscard]] bool try_lock(double patience) const;
  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  static File opened(const std::string& path, int flags);
  int descriptor_ = -1;
  std::string path_;
};

/// Makes the renames in `folder` survive a power cut.
void sync_folder(const std::string& folder);

}  // namespace adit
