#include "adit/engine/results.hpp"

#include <algorithm>
#include <filesystem>

#include "adit/base/parallel.hpp"

namespace adit {

Results::Results(std::size_t threads, std::size_t memory, const std::string& folder, const std::string& file_name)
    : memory_(memory), folder_(folder), buffers_(threads), failure_(threads), own_file_(folder, file_name) {}

bool Results::adopt(const Run& run) {
  const std::string path = folder_ + "/" + run.file;
  if (!std::filesystem::is_regular_file(path)) return false;
  if (!adopted_files_.contains(run.file)) adopted_files_[run.file] = File::open(path);
  runs_.push_back(run);
  return is_intact(adopted_files_[run.file], run);
}

void Results::add(std::size_t thread, std::string_view records) {
  RecordBuffer& buffer = buffers_[thread];
  try {
    buffer.append(records);
    if (buffer.memory() > memory_ / buffers_.size()) spill(buffer);
  } catch (...) {
    failure_[thread] = std::current_exception();
    throw;
  }
}

void Results::spill(RecordBuffer& buffer) {
  if (buffer.record_bytes() == 0) return;
  buffer.sort();
  Run run = own_file_.write(buffer);
  buffer.clear();
  const std::lock_guard lock(runs_mutex_);
  runs_.push_back(std::move(run));
}

std::vector<Run> Results::flush() {
  // After a failure the buffers hold patterns of a task that is still open, which a resumed run would repeat.
  for (const std::exception_ptr& failure : failure_) {
    if (failure) std::rethrow_exception(failure);
  }
  for (RecordBuffer& buffer : buffers_) spill(buffer);
  own_file_.sync();
  return runs_;
}

std::vector<std::unique_ptr<RecordStream>> Results::streams() {
  parallel_for(buffers_.size(), [&](std::size_t thread) { buffers_[thread].sort(); });
  std::vector<std::unique_ptr<RecordStream>> all;
  all.reserve(buffers_.size() + runs_.size());
  for (const RecordBuffer& buffer : buffers_) all.push_back(buffer.stream());
  const std::size_t buffer_size = std::clamp<std::size_t>(memory_ / 2 / (runs_.size() + 1), 1 << 10, 1 << 18);
  for (const Run& run : runs_) {
    const File& file = run.file == own_file_.name() ? own_file_.file() : adopted_files_.at(run.file);
    all.push_back(read_run(file, run, buffer_size));
  }
  return all;
}

}  // namespace adit
