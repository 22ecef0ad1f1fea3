#pragma once

#include <optional>
#include <string>
#include <vector>

#include "adit/base/files.hpp"
#include "adit/engine/checkpoint/format.hpp"

namespace adit {

/// Rank 0's hold on a checkpoint's folder: one small file, replaced atomically, that names runs in append-only files.
class CheckpointFolder {
 public:
  /// Creates the folder if need be. Throws InputError if another run is using it.
  CheckpointFolder(std::string folder, std::vector<Setting> identity);

  /// The last checkpoint, if any. One with another identity is refused. Runs that it does not name are deleted.
  std::optional<Checkpoint> load();
  /// Joins the ranks' encoded parts into the new checkpoint.
  void commit(const std::vector<std::string>& parts);

  /// Of the checkpoint in `folder`. Empty if there is none.
  static std::vector<Setting> saved_identity(const std::string& folder);

  /// Differs for each attempt, so that a straggler from a killed job cannot write into its successor's files.
  static std::string new_attempt();
  static std::string run_file_name(const std::string& attempt, int rank);

  /// For every later checkpoint, as far as they fit.
  void add_lessons(std::string_view lessons);

 private:
  [[nodiscard]] std::string path() const { return folder_ + "/checkpoint"; }
  void delete_leftovers(const std::vector<Run>& kept) const;

  std::string folder_;
  std::vector<Setting> identity_;
  File lock_;
  std::string lessons_;
};

}  // namespace adit
