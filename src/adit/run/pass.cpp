#include "adit/run/pass.hpp"

#include <algorithm>
#include <mutex>

#include "adit/base/bytes.hpp"
#include "adit/base/shared_cache.hpp"
#include "adit/engine/place.hpp"
#include "adit/graph/renaming.hpp"

namespace adit::run {
namespace {

struct Block {
  struct Entry {
    std::size_t position;
    Prepared prepared;
  };

  [[nodiscard]] std::size_t memory() const {
    std::size_t bytes = narrowed.items.offsets.size_bytes() + narrowed.items.values.size_bytes();
    for (const Entry& entry : entries)
      bytes += 2 * sizeof entry + 5 * entry.prepared.recipe.size() + entry.prepared.cover.chunks().size_bytes();
    return bytes;
  }

  std::vector<Entry> entries;
  Graph narrowed;
};

/// A block on one variant.
struct BlockOnVariant {
  std::uint32_t block_number = 0;
  std::uint32_t variant = 0;
  std::shared_ptr<const Block> block;
  mutable std::mutex mutex;
  mutable std::shared_ptr<Counters> counters;
};

class PassMiner : public Miner {
 public:
  PassMiner(const PassInput& input, const Pass& pass)
      : input_(input), pass_(pass), blocks_(pass.variants > 1 ? input.cache_memory / 8 : 0, 1) {}

  /// A place is a block, a variant, a range of the block's entries, and perhaps the state of a long count.
  [[nodiscard]] std::vector<Task> roots() const override {
    std::vector<Task> tasks;
    for (auto block = static_cast<std::uint32_t>(pass_.blocks.size() - 1); block-- > 0;) {
      const auto size = static_cast<std::uint32_t>(pass_.blocks[block + 1] - pass_.blocks[block]);
      for (std::uint32_t variant = pass_.variants; variant-- > 0;) tasks.push_back({{block, variant, 0, size}});
    }
    return tasks;
  }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return std::make_unique<Reader>(*this); }

 private:
  class Reader : public Worker {
   public:
    explicit Reader(const PassMiner& miner) : miner_(miner), pass_(miner.pass_) {}

    std::shared_ptr<const void> rebuild(const Task& task, Context& context) override {
      // Stolen tasks come in families.
      if (last_ && last_->block_number == task.place[0] && last_->variant == task.place[1]) return last_;
      auto work = std::make_shared<BlockOnVariant>();
      work->block_number = task.place[0];
      work->variant = task.place[1];
      work->block = miner_.blocks_.get(to_bytes(task.place[0]), [&] { return miner_.read(task.place[0], context); });
      work->counters = pass_.counters;
      return work;
    }

    void expand(const Task& task, Context& context) override {
      last_ = std::static_pointer_cast<const BlockOnVariant>(task.cache);
      const std::function<Counter&()> counter = [&]() -> Counter& { return current_counter(context); };
      const std::uint32_t begin = task.place[2];
      const std::uint32_t end = task.place[3];
      Pass::Words words{last_->block_number, last_->variant};
      std::uint32_t at = begin;
      for (bool is_done = true; is_done && at < end && (at == begin || !context.should_split()); ++at) {
        context.check_cancelled();
        const Block::Entry& entry = last_->block->entries[at];
        words.insert(words.end(), {entry.position, 0});
        const std::size_t start = words.size();
        try {
          const std::array prefix{last_->block_number, last_->variant, at, at + 1};
          is_done = pass_.ask(last_->variant, entry.prepared, counter,
                              {task, prefix, std::span(task.place).subspan(4), context}, words);
        } catch (const Untrue& error) {
          miner_.input_.result.refuse(pass_.index_at(entry.position), error);
        }
        words.size() == start ? words.resize(start - 2) : void(words[start - 1] = words.size() - start);
        if (is_done) context.count();
      }
      std::string key;
      for (const std::uint32_t number : {last_->block_number, last_->variant, begin}) append_ascending(key, number);
      if (words.size() > 2) context.emit_part(key, bytes_of<std::uint64_t>(words));
      const auto spawn = [&](std::uint32_t from, std::uint32_t to) {
        context.spawn({{last_->block_number, last_->variant, from, to}, task.depth + (to - from < end - at), last_});
      };
      if (at < end) context.is_awaited() ? for_each_part(at, end, spawn) : spawn(at, end);
    }

   private:
    Counter& current_counter(const Context& context) {
      const std::lock_guard lock(last_->mutex);
      if (counter_ && counters_ == last_->counters) return *counter_;
      // The old one goes first, as they may not fit together.
      counter_.reset(), counters_.reset();
      if (!last_->counters) last_->counters = pass_.make_counters(last_->variant, last_->block->narrowed, context);
      counters_ = last_->counters;
      return *(counter_ = counters_->make_counter());
    }

    const PassMiner& miner_;
    const Pass& pass_;
    std::shared_ptr<const BlockOnVariant> last_;
    std::shared_ptr<Counters> counters_;
    std::unique_ptr<Counter> counter_;
  };

  [[nodiscard]] Block read(std::size_t number, const Context& context) const {
    const std::size_t first = pass_.blocks[number];
    Block block{std::vector<Block::Entry>(pass_.blocks[number + 1] - first)};
    const auto prepare = [&](const Unpacked& pattern) {
      try {
        return input_.measure.prepare(pattern.value);
      } catch (const Untrue&) {
        if (input_.is_foreign) return Prepared();
        throw;
      }
    };
    // Otherwise each thread would keep the text of a whole block mapped.
    constexpr std::size_t kMostMappedBytes = 4 << 20;
    for (std::size_t i = 0, mapped = 0; i < block.entries.size(); ++i) {
      context.check_cancelled();
      const std::size_t index = pass_.index_at(first + i);
      block.entries[i] = {first + i, input_.result.with(index, prepare)};
      mapped += input_.result.bytes(index);
      if (mapped < kMostMappedBytes) continue;
      input_.result.release();
      mapped = 0;
    }
    std::ranges::stable_sort(
        block.entries, {}, [](const Block::Entry& entry) -> auto& { return entry.prepared.recipe; });
    if (pass_.counters) return block;
    input_.result.release();
    std::vector<bool> items(input_.graph.item_names.size(), false);
    for (const Block::Entry& entry : block.entries) input_.measure.mark_items(entry.prepared, items);
    block.narrowed = with_items(input_.graph, items);
    return block;
  }

  const PassInput& input_;
  const Pass& pass_;
  mutable SharedCache<Block> blocks_;
};

class AnswerSink : public Sink {
 public:
  explicit AnswerSink(const Pass& pass) : pass_(pass) {}

  void add_pattern(std::string_view record) override {
    const Pass::Words words = values_from<std::uint64_t>(record);
    for (auto rest = std::span(words).subspan(2); !rest.empty(); rest = rest.subspan(2 + rest[1]))
      pass_.take(words[0], static_cast<std::uint32_t>(words[1]), rest[0], rest.subspan(2, rest[1]));
  }

 private:
  const Pass& pass_;
};

}  // namespace

Outcome run_pass(const PassInput& input, const Pass& pass, EngineSettings settings) {
  settings.keep_patterns = true;
  settings.top.reset();
  settings.open_draft = nullptr;
  // The engine counts answers.
  settings.hooks.on_progress = [&, shown = settings.hooks.on_progress](const Progress& progress) {
    shown({progress.seconds, progress.patterns / pass.variants, progress.open_tasks});
  };
  PassMiner miner(input, pass);
  AnswerSink sink(pass);
  return run_miner(input.cluster, miner, settings, sink);
}

}  // namespace adit::run
