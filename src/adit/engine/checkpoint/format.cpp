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

/// A number takes 64 bits, and a text or a place follows its size in bytes.
struct Writer {
  void operator()(const auto&... values) { (put(values), ...); }
  void put(std::uint64_t number) { bytes += to_bytes(number); }
  void put(std::string_view text) { put(text.size()), bytes += text; }
  void put(const std::vector<std::uint32_t>& place) { put(bytes_of<std::uint32_t>(place)); }
  void list(auto& all, auto transfer) { put(all.size()), std::ranges::for_each(all, transfer); }
  void require(bool /*sound*/) const {}

  std::string bytes{kMagic};
};

struct Reader {
  void operator()(auto&... values) { (take(values), ...); }
  template <std::integral Number>
  void take(Number& value) {
    value = static_cast<Number>(number());
  }
  void take(std::string& text) { text = bytes(number()); }
  void take(std::vector<std::uint32_t>& place) {
    const std::uint64_t size = number();
    require(size % sizeof place[0] == 0);
    place = values_from<std::uint32_t>(bytes(size));
  }
  /// It grows as it is read, so that a wrong count cannot cause a large allocation.
  void list(auto& all, auto transfer) {
    all.clear();
    for (std::uint64_t left = number(); left > 0; --left) transfer(all.emplace_back());
  }

  std::uint64_t number() { return from_bytes<std::uint64_t>(bytes(sizeof(std::uint64_t))); }
  std::string_view bytes(std::uint64_t size) {
    return require(size <= rest.size()), std::exchange(rest, rest.substr(size)).substr(0, size);
  }
  void require(bool sound) const {
    if (!sound) throw InputError(path, 0, "the checkpoint is damaged", kStartAfresh);
  }

  std::string_view rest;
  std::string_view path;
};

/// The layout, for writing and for reading.
void transfer(auto& io, Checkpoint& all, std::uint64_t version) {
  io.list(all.identity, [&](Setting& setting) { io(setting.name, setting.value); });
  io(all.patterns);
  io.list(all.runs, [&](Run& run) {
    io(run.file, run.offset, run.size, run.checksum, run.largest_record);
    io.require(!run.file.empty() &&
               run.file.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-.") == run.file.npos);
  });
  io.list(all.tasks, [&](Task& task) {
    Fork& fork = task.fork;
    version == 1 ? io(task.depth, task.place) : io(task.depth, task.place, fork.members);
    if (fork.members == 0) return;
    Fork& outer = task.outer;
    // It runs, it waits, or it waits for the sake of another fork.
    int state = outer.members > 0 ? 2 : fork.is_waiting ? 1 : 0;
    io(fork.id, fork.member, state), io.require(fork.member < fork.members);
    fork.is_waiting = state > 0;
    if (state == 2) io(outer.members, outer.id, outer.member), io.require(outer.member < outer.members);
  });

  if (version > 2) io(all.lessons);
  bool is_ranked = all.rounds.round.type != Round::Type::plain;
  if (version > 1) io(is_ranked);
  if (!is_ranked) return;
  std::vector<std::uint64_t> words = all.rounds.words();
  io.list(words, [&](std::uint64_t& word) { io(word); });
  io.require(all.rounds.assign(words));
  Scores& scores = all.scores;
  io(scores.skipped.score, scores.skipped.size, scores.bound.score, scores.bound.size);
  std::vector<std::pair<Grade, std::uint64_t>> counts(scores.counts.begin(), scores.counts.end());
  io.list(counts, [&](auto& each) { io(each.first.score, each.first.size, each.second); });
  scores.counts = {counts.begin(), counts.end()};
  io.require(scores.counts.size() == counts.size());
}

}  // namespace

std::string encode_checkpoint(Checkpoint checkpoint) {
  Writer out;
  out(kVersion), transfer(out, checkpoint, kVersion), out(checksum(out.bytes));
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
    shares.push_back(encode_checkpoint(std::move(share)));
  }
  return shares;
}

Checkpoint decode_checkpoint(std::string_view bytes, std::string_view path) {
  if (!bytes.starts_with(kMagic)) throw InputError(path, 0, "this is not a checkpoint of Adit's", kStartAfresh);
  Reader in{bytes.substr(kMagic.size()), path};
  const std::uint64_t version = in.number();
  if (version < 1 || version > kVersion) {
    throw InputError(path, 0,
                     fmt::format("the checkpoint has version {}, and this Adit reads up to {}", version, kVersion),
                     "resume it with the Adit that wrote it, or a later one");
  }
  const std::size_t covered = bytes.size() - sizeof(std::uint64_t);
  in.require(from_bytes<std::uint64_t>(bytes.substr(covered)) == checksum(bytes.substr(0, covered)));

  Checkpoint checkpoint;
  transfer(in, checkpoint, version);
  in.require(in.rest.size() == sizeof(std::uint64_t));
  return checkpoint;
}

}  // namespace adit
