#include "adit/engine/checkpoint/folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <random>
#include <set>

#include "adit/base/atomic_file.hpp"
#include "adit/base/bytes.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/errors.hpp"

namespace adit {

namespace fs = std::filesystem;

namespace {

std::optional<Checkpoint> read_checkpoint(const std::string& path) {
  std::error_code ignored;
  if (!fs::exists(path, ignored)) return std::nullopt;
  return decode_checkpoint(fs::is_regular_file(path) ? File::open(path).read_all() : "", path);
}

}  // namespace

CheckpointFolder::CheckpointFolder(std::string folder, std::vector<Setting> identity)
    : folder_(std::move(folder)), identity_(std::move(identity)) {
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error == std::errc::no_space_on_device) throw SystemError("create " + folder_, ENOSPC);
  if (!fs::is_directory(folder_, error) || ::access(folder_.c_str(), W_OK) != 0) {
    throw InputError(folder_, 0, "this cannot hold a checkpoint",
                     "give `checkpoint` a folder that you may write to"_msg);
  }
  lock_ = File::create(folder_ + "/lock");
  if (!lock_.try_lock(kStragglerSeconds)) {
    throw InputError(folder_, 0, "another run is using this checkpoint", "name another folder");
  }
}

std::optional<Checkpoint> CheckpointFolder::load() {
  std::optional<Checkpoint> checkpoint = read_checkpoint(path());
  if (checkpoint) {
    std::vector<Setting> binding = identity_;
    std::erase_if(binding, [](const Setting& setting) { return setting.restarts; });
    if (!first_difference(binding, checkpoint->identity) && binding.size() < identity_.size()) {
      fs::remove(path());
      checkpoint.reset();
    } else if (const std::optional<Difference> found = first_difference(identity_, checkpoint->identity)) {
      throw InputError(folder_, 0,
                       fmt::format("this checkpoint belongs to another run: {} was {} and is now {}", found->name,
                                   found->other, found->own),
                       "repeat the original command, or give `checkpoint` another folder"_msg + found->hint);
    }
  }
  if (checkpoint) lessons_ = checkpoint->lessons;
  delete_leftovers(checkpoint ? checkpoint->runs : std::vector<Run>());
  return checkpoint;
}

std::vector<Setting> CheckpointFolder::saved_identity(const std::string& folder) {
  return read_checkpoint(folder + "/checkpoint").value_or(Checkpoint()).identity;
}

void CheckpointFolder::delete_leftovers(const std::vector<Run>& kept) const {
  std::set<std::string> in_use;
  for (const Run& run : kept) in_use.insert(run.file);
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) {
    const std::string name = entry.path().filename();
    const bool ours = name.starts_with("patterns-") && name.ends_with(".runs");
    if (ours && !in_use.contains(name)) fs::remove(entry.path());
  }
}

void CheckpointFolder::add_lessons(std::string_view lessons) {
  constexpr std::size_t kMostBytes = std::size_t{32} << 20;
  lessons_ += lessons;
  if (lessons_.size() <= kMostBytes) return;
  std::string_view newest = lessons_;
  while (newest.size() > kMostBytes / 2) take_sized(newest);
  lessons_.erase(0, lessons_.size() - newest.size());
}

void CheckpointFolder::commit(const std::vector<std::string>& parts) {
  Checkpoint whole{.identity = identity_, .lessons = lessons_};
  for (const std::string& bytes : parts) {
    Checkpoint part = decode_checkpoint(bytes, path());
    whole.patterns += part.patterns;
    whole.rounds = std::move(part.rounds);
    whole.scores.add(part.scores);
    std::ranges::move(part.runs, std::back_inserter(whole.runs));
    std::ranges::move(part.tasks, std::back_inserter(whole.tasks));
  }
  // The files of runs must be on disk before the file that names them.
  sync_folder(folder_);
  AtomicFile file(path(), Sources());
  file.file().write(encode_checkpoint(std::move(whole)));
  file.commit();
  sync_folder(folder_);
}

std::string CheckpointFolder::new_attempt() { return fmt::format("{:08x}", std::random_device()()); }

std::string CheckpointFolder::run_file_name(const std::string& attempt, int rank) {
  return fmt::format("patterns-{}-{}.runs", attempt, rank);
}

}  // namespace adit
