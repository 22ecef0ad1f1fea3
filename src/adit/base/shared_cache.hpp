#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace adit {

/// Immutable values that the threads of a process share, within a budget of bytes. The least recently used go first;
/// whoever holds one may go on using it. `Value` has a member `memory()`.
template <class Value>
class SharedCache {
 public:
  using Pointer = std::shared_ptr<const Value>;

  /// Each shard has its own lock and an equal part of the budget, so many shards suit small values only.
  SharedCache(std::size_t budget, std::size_t shards) : shard_budget_(budget / shards), shards_(shards) {}

  Pointer find(std::string_view key) {
    Shard& shard = shard_of(key);
    const std::lock_guard lock(shard.mutex);
    const auto found = shard.index.find(key);
    if (found == shard.index.end()) return nullptr;
    shard.entries.splice(shard.entries.begin(), shard.entries, found->second);
    return found->second->value;
  }

  void insert(std::string_view key, Pointer value) {
    constexpr std::size_t kOverhead = 192;
    const std::size_t bytes = value->memory() + key.size() + kOverhead;
    Shard& shard = shard_of(key);
    const std::lock_guard lock(shard.mutex);
    if (const auto old = shard.index.find(key); old != shard.index.end()) shard.erase(old->second);
    shard.entries.push_front({std::string(key), std::move(value), bytes});
    shard.index.emplace(shard.entries.front().key, shard.entries.begin());
    shard.bytes += bytes;
    while (shard.bytes > shard_budget_) shard.erase(std::prev(shard.entries.end()));
  }

  /// Two threads may both make a missing value, which is no slower than one waiting for the other.
  template <class Make>
  Pointer get(std::string_view key, Make make) {
    if (Pointer found = find(key)) return found;
    Pointer made = std::make_shared<const Value>(make());
    if (Pointer found = find(key)) return found;
    insert(key, made);
    return made;
  }

 private:
  struct Entry {
    std::string key;
    Pointer value;
    std::size_t bytes;
  };
  using Position = typename std::list<Entry>::iterator;

  struct alignas(64) Shard {
    void erase(Position entry) {
      bytes -= entry->bytes;
      index.erase(entry->key);
      entries.erase(entry);
    }

    std::mutex mutex;
    std::list<Entry> entries;
    std::unordered_map<std::string_view, Position> index;
    std::size_t bytes = 0;
  };

  Shard& shard_of(std::string_view key) { return shards_[std::hash<std::string_view>()(key) % shards_.size()]; }

  std::size_t shard_budget_;
  std::vector<Shard> shards_;
};

}  // namespace adit
