#include "adit/engine/output/results.hpp"

#include <algorithm>
#include <filesystem>

#include "adit/base/parallel.hpp"

namespace adit {
namespace {

constexpr std::size_t kLeastReadBuffer = std::size_t{1} << 12;
constexpr std::size_t kMostReadBuffer = std::size_t{1} << 18;
constexpr std::size_t kMostOpenFiles = 16;
constexpr std::size_t kLeastToSift = std::size_t{1} << 20;

}  // namespace

Results::Results(std::size_t threads, std::size_t memory, const std::string& folder, const std::string& file_name)
    : memory_(memory), folder_(folder), buffers_(threads), own_file_(folder, file_name), merged_file_(folder, "") {}

bool Results::adopt(const Run& run) {
  const std::string path = folder_ + "/" + run.file;
  if (!std::filesystem::is_regular_file(path)) return false;
  File file = File::open(path);
  if (!is_intact(file, run)) return false;
  if (adopted_files_.size() < kMostOpenFiles) adopted_files_.try_emplace(run.file, std::move(file));
  runs_.push_back(run);
  return true;
}

RunSource Results::source_of(const Run& run) const {
  if (run.file == own_file_.name()) return {&own_file_.file(), own_file_.file().path()};
  const auto open = adopted_files_.find(run.file);
  return {open == adopted_files_.end() ? nullptr : &open->second, folder_ + "/" + run.file};
}

void Results::sift(const RoundsState& state, std::uint64_t most) {
  state_ = &state;
  most_ = most;
}

void Results::add(std::size_t thread, std::string_view records, Grade bound) {
  Share& buffer = buffers_[thread];
  try {
    buffer.append(records);
    const bool is_full = buffer.memory() > memory_ / buffers_.size();
    if (is_full) has_spilled_ = true;
    if (state_ != nullptr && (is_full || buffer.record_bytes() > 2 * buffer.sifted_bytes + kLeastToSift)) {
      buffer.keep_first(most_, [&](std::string_view key) { return state_->keeps(key, bound); });
      if (is_full && 2 * buffer.memory() > memory_ / buffers_.size()) spill(buffer);
      buffer.sifted_bytes = buffer.record_bytes();
    } else if (is_full) {
      spill(buffer);
    }
  } catch (...) {
    buffer.failure = std::current_exception();
    throw;
  }
}

void Results::spill(RecordBuffer& buffer) {
  if (buffer.record_bytes() == 0) return;
  buffer.sort();
  Run run = own_file_.write(*buffer.stream(), buffer.record_bytes());
  buffer.clear();
  const std::lock_guard lock(runs_mutex_);
  runs_.push_back(std::move(run));
}

std::vector<Run> Results::flush() {
  // After a failure the buffers hold patterns of a task that is still open, which a resumed run would repeat.
  for (const Share& buffer : buffers_) {
    if (buffer.failure) std::rethrow_exception(buffer.failure);
  }
  gather_small_runs();
  own_file_.sync();
  return runs_;
}

void Results::gather_small_runs() {
  // Each checkpoint adds a run. Merging the smaller half whenever there are too many rewrites a record only a few
  // times, and the bound on the bytes keeps a stop quick. So there are few runs, or they are large.
  constexpr std::size_t kMostRuns = 16;
  constexpr std::uint64_t kMostBytes = std::uint64_t{128} << 20;
  constexpr std::size_t kMostAtOnce = 1024;
  std::ranges::sort(runs_, std::greater(), &Run::size);
  std::size_t kept = runs_.size();
  std::uint64_t size = 0;
  if (runs_.size() >= kMostRuns) {
    while (kept > kMostRuns / 2 && runs_.size() - kept < kMostAtOnce && size + runs_[kept - 1].size <= kMostBytes)
      size += runs_[--kept].size;
  }
  Streams streams;
  const std::size_t buffer_size =
      std::clamp(memory_ / 4 / (runs_.size() - kept + 1), kLeastReadBuffer, kMostReadBuffer);
  for (const Run& run : std::span(runs_).subspan(kept)) streams.push_back(read_run(source_of(run), run, buffer_size));
  for (RecordBuffer& buffer : buffers_) {
    buffer.sort();
    streams.push_back(buffer.stream());
    size += buffer.record_bytes();
  }
  if (size == 0) return;
  Run merged = own_file_.write(*merge_streams(std::move(streams)), size);
  runs_.resize(kept);
  runs_.push_back(std::move(merged));
  for (RecordBuffer& buffer : buffers_) buffer.clear();
}

std::uint64_t Results::bytes() const {
  std::uint64_t total = 0;
  for (const Run& run : runs_) total += run.size;
  for (const RecordBuffer& buffer : buffers_) total += buffer.record_bytes();
  return total;
}

void Results::make_room() {
  parallel_for(buffers_.size(), [&](std::size_t thread) {
    if (2 * buffers_[thread].memory() > memory_ / buffers_.size()) spill(buffers_[thread]);
  });
}

void Results::seal(std::size_t readers) {
  parallel_for(buffers_.size(), [&](std::size_t thread) { buffers_[thread].sort(); });
  for (Run& run : std::exchange(runs_, {})) {
    RunSource from = source_of(run);
    sources_.push_back({std::move(run), std::move(from)});
  }
  // Each open run holds a whole record at least. If they cannot all be open, some are merged beforehand.
  const std::size_t memory = memory_ / readers;
  while (true) {
    std::size_t fitting = 0;
    for (std::uint64_t held = 0; fitting < sources_.size() && (fitting < 2 || held < memory / 2); ++fitting) {
      held += kLeastReadBuffer + 2 * sources_[fitting].run.largest_record;
    }
    const bool last = fitting == sources_.size();
    const std::size_t count = last ? fitting : std::min(fitting, sources_.size() - fitting + 1);
    read_buffer_ = std::clamp(memory / 4 / (count + 1), kLeastReadBuffer, kMostReadBuffer);
    if (last) return;
    Streams opened;
    std::uint64_t size = 0;
    for (; opened.size() < count; sources_.pop_front()) {
      opened.push_back(read_run(sources_.front().from, sources_.front().run, read_buffer_));
      size += sources_.front().run.size;
    }
    sources_.push_back({merged_file_.write(*merge_streams(std::move(opened)), size), {&merged_file_.file(), folder_}});
  }
}

std::vector<KeySample> Results::samples() {
  std::vector<std::vector<KeySample>> of_buffers(buffers_.size());
  parallel_for(buffers_.size() + sources_.size(), [&](std::size_t i) {
    if (i < buffers_.size()) {
      of_buffers[i] = take_samples(*buffers_[i].stream(), buffers_[i].record_bytes());
    } else if (auto& [run, from] = sources_[i - buffers_.size()]; run.samples.empty()) {
      run.samples = take_samples(*read_run(from, run, read_buffer_), run.size);
    }
  });
  std::vector<KeySample> all;
  for (const std::vector<KeySample>& each : of_buffers) all.insert(all.end(), each.begin(), each.end());
  for (const Source& source : sources_) all.insert(all.end(), source.run.samples.begin(), source.run.samples.end());
  return all;
}

Streams Results::streams(const KeyRange& range) const {
  Streams opened;
  for (const Source& source : sources_) opened.push_back(read_run(source.from, source.run, read_buffer_, range));
  for (const RecordBuffer& buffer : buffers_) opened.push_back(buffer.stream(range));
  return opened;
}

}  // namespace adit
