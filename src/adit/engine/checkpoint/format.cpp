#include "adit/engine/checkpoint/format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "adit/base/bytes.hpp"
#include "adit/base/checksum.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

constexpr std::string_view kMagic = "ADITCKPT";
// Covers the meaning of every miner's places, keys and records as well as this layout.
constexpr std::uint64_t kVersion = 3;
constexpr std::string_view kStartAfresh = "delete the checkpoint's folder to start afresh, or name another";

class Writer {
 public:
  void number(std::uint64_t value) { bytes += to_bytes(value); }
  void text(std::string_view value) {
    number(value.size());
    bytes += value;
  }

  std::string bytes{kMagic};
};

class Reader {
 public:
  Reader(std::string_view bytes, std::string_view path) : rest_(bytes), path_(path) {}

  std::uint64_t number() { return from_bytes<std::uint64_t>(take(sizeof(std::uint64_t))); }
  std::string_view text() { return take(number()); }
  void require(bool sound) const {
    if (!sound) throw InputError(path_, 0, "the checkpoint is damaged", kStartAfresh);
  }
  [[nodiscard]] bool at_end() const { return rest_.empty(); }

 private:
  std::string_view take(std::uint64_t size) {
    require(size <= rest_.size());
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::string_view rest_;
  std::string_view path_;
};

Run read_run_entry(Reader& in) {
  Run run{std::string(in.text()), in.number(), in.number(), in.number(), in.number()};
  in.require(!run.file.empty() &&
             run.file.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-.") == run.file.npos);
  return run;
}

Task read_task(Reader& in, std::uint64_t version) {
  Task task;
  task.depth = static_cast<std::uint32_t>(in.number());
  const std::string_view place = in.text();
  in.require(place.size() % sizeof(std::uint32_t) == 0);
  task.place.resize(place.size() / sizeof(std::uint32_t));
  place.copy(reinterpret_cast<char*>(task.place.data()), place.size());
  if (version == 1) return task;
  if (const std::uint64_t members = in.number(); members > 0) {
    task.fork = {in.number(), static_cast<std::uint32_t>(members), static_cast<std::uint32_t>(in.number()),
                 in.number() != 0};
    in.require(task.fork.member < task.fork.members);
  }
  return task;
}

void write_rounds(const Checkpoint& checkpoint, Writer& out) {
  const std::vector<std::uint64_t> words = checkpoint.rounds.words();
  out.number(words.size());
  for (const std::uint64_t word : words) out.number(word);
  const Scores& scores = checkpoint.scores;
  for (const std::uint64_t field : {scores.skipped.score, scores.skipped.size, scores.bound.score, scores.bound.size,
                                    std::uint64_t{scores.counts.size()}})
    out.number(field);
  for (const auto& [grade, count] : scores.counts) {
    for (const std::uint64_t field : {grade.score, grade.size, count}) out.number(field);
  }
}

void read_rounds(Reader& in, Checkpoint& checkpoint) {
  std::vector<std::uint64_t> words;
  for (std::uint64_t left = in.number(); left > 0; --left) words.push_back(in.number());
  in.require(checkpoint.rounds.assign(words));
  checkpoint.scores.skipped = {in.number(), in.number()};
  checkpoint.scores.bound = {in.number(), in.number()};
  for (std::uint64_t left = in.number(); left > 0; --left) {
    const Grade grade{in.number(), in.number()};
    in.require(checkpoint.scores.counts.emplace(grade, in.number()).second);
  }
}

}  // namespace

std::string encode_checkpoint(const Checkpoint& checkpoint) {
  Writer out;
  const bool is_ranked = checkpoint.rounds.round.type != Round::Type::plain;
  out.number(kVersion);
  out.number(checkpoint.identity.size());
  for (const Setting& setting : checkpoint.identity) {
    out.text(setting.name);
    out.text(setting.value);
  }
  out.number(checkpoint.patterns);
  out.number(checkpoint.runs.size());
  for (const Run& run : checkpoint.runs) {
    out.text(run.file);
    for (const std::uint64_t field : {run.offset, run.size, run.checksum, run.largest_record}) out.number(field);
  }
  out.number(checkpoint.tasks.size());
  for (const Task& task : checkpoint.tasks) {
    out.number(task.depth);
    out.text(bytes_of<std::uint32_t>(task.place));
    const Fork& fork = task.fork;
    out.number(fork.members);
    if (fork.members == 0) continue;
    for (const std::uint64_t field : {fork.id, std::uint64_t{fork.member}, std::uint64_t{fork.is_waiting}})
      out.number(field);
  }
  out.number(is_ranked ? 1 : 0);
  if (is_ranked) write_rounds(checkpoint, out);
  out.number(checksum(out.bytes));
  return std::move(out.bytes);
}

std::vector<std::string> encode_shares(Checkpoint whole, std::size_t ranks) {
  std::ranges::stable_sort(whole.tasks, std::greater(), &Task::depth);
  std::ranges::stable_sort(whole.runs, std::greater(), &Run::size);
  std::vector<std::string> shares;
  for (std::size_t rank = 0; rank < ranks; ++rank) {
    Checkpoint share{.patterns = whole.patterns, .rounds = whole.rounds, .scores = std::exchange(whole.scores, {})};
    for (std::size_t i = rank; i < whole.tasks.size(); i += ranks) share.tasks.push_back(std::move(whole.tasks[i]));
    for (std::size_t i = rank; i < whole.runs.size(); i += ranks) share.runs.push_back(std::move(whole.runs[i]));
    shares.push_back(encode_checkpoint(share));
  }
  return shares;
}

Checkpoint decode_checkpoint(std::string_view bytes, std::string_view path) {
  if (!bytes.starts_with(kMagic)) throw InputError(path, 0, "this is not a checkpoint of Adit's", kStartAfresh);
  Reader in(bytes.substr(kMagic.size()), path);
  const std::uint64_t version = in.number();
  if (version < 1 || version > kVersion) {
    throw InputError(path, 0,
                     fmt::format("the checkpoint has version {}, and this Adit reads up to {}", version, kVersion),
                     "resume it with the Adit that wrote it, or a later one");
  }
  const std::size_t covered = bytes.size() - sizeof(std::uint64_t);
  in.require(from_bytes<std::uint64_t>(bytes.substr(covered)) == checksum(bytes.substr(0, covered)));

  // Lists grow as they are read, so that a wrong count cannot cause a large allocation.
  Checkpoint checkpoint;
  for (std::uint64_t left = in.number(); left > 0; --left) {
    checkpoint.identity.push_back({std::string(in.text()), std::string(in.text())});
  }
  checkpoint.patterns = in.number();
  for (std::uint64_t left = in.number(); left > 0; --left) checkpoint.runs.push_back(read_run_entry(in));
  for (std::uint64_t left = in.number(); left > 0; --left) checkpoint.tasks.push_back(read_task(in, version));
  if (version > 1 && in.number() != 0) read_rounds(in, checkpoint);
  in.number();
  in.require(in.at_end());
  return checkpoint;
}

}  // namespace adit
