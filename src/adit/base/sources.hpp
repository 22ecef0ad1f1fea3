#pragma once

#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <vector>

namespace adit {

/// The files that a command has read, or that what it holds was read from. It may write none of them.
/// Copies share one list, to which any thread may add.
class Sources {
 public:
  /// "-" is standard input. Pipes and devices have nothing to lose, and are left out.
  void add(const std::string& path) const;
  void add(const Sources& others) const;
  /// Absolute, and past all links.
  [[nodiscard]] std::vector<std::string> paths() const;
  /// Throws InputError if `path` leads to one of them, by whatever name.
  void protect_from(const std::string& path) const;

 private:
  struct List {
    std::mutex mutex;
    std::set<std::string> paths;
  };
  std::shared_ptr<List> list_ = std::make_shared<List>();
};

/// Whether two paths lead to one file, which need not exist yet.
bool is_same_file(const std::string& one, const std::string& other);

}  // namespace adit
