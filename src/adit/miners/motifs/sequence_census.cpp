// The census of sequences of three events on two or three vertices (Paranjape, Benson and Leskovec, 2017). It never
// lists them. Two events on one pair are counted against all of one sort at either end, which gives the stars. The
// triangles of the union are listed, but most are passed over, as their pairs have no stretch of time in common.
#include "adit/match/canonical_text.hpp"
#include "adit/match/query.hpp"
#include "adit/match/replays.hpp"
#include "adit/miners/motifs/column.hpp"
#include "adit/miners/motifs/couples.hpp"
#include "adit/miners/motifs/lines.hpp"

namespace adit::motifs {
namespace {

using match::Channel;

/// A bit for each stretch that has an event, and for the one after it, wrapped round. No window passes two stretches,
/// so the edges of a sequence have a bit in common.
using Stretches = Wide;

struct PreparedLog : match::Timeline {
  /// The channels to a busier neighbour.
  struct Rise {
    VertexId other;
    std::uint32_t first;
  };

  PreparedLog(const Graph& log, const match::Window& within) : Timeline(log, within), stretches(sources.size()) {
    std::vector<std::uint8_t> bits(window.reach.size());
    for (TimeId time = 1, start = 0; time < bits.size(); ++time) {
      if (time > window.reach[start]) start = time;
      bits[time] = static_cast<std::uint8_t>((bits[time - 1] + (time == start ? 1 : 0)) % 128);
    }
    for (std::size_t edge = 0; edge < stretches.size(); ++edge) {
      for (const TimeId time : graph.events.times[edge]) stretches[edge] |= Stretches{1} << bits[time];
      stretches[edge] |= stretches[edge] << 1 | stretches[edge] >> 127;
    }
    rises.values.reserve(sources.size()), rise_stretches.reserve(sources.size());
    for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex, rises.close()) {
      const std::span<const Channel> row = channels[vertex];
      for (std::uint32_t at = 0; at < row.size(); ++at) {
        if (std::pair(channels[row[at].other].size(), row[at].other) < std::pair(row.size(), vertex)) continue;
        if (at == 0 || row[at - 1].other != row[at].other)
          rises.values.push_back({row[at].other, at}), rise_stretches.push_back(0);
        rise_stretches.back() |= stretches[row[at].edge];
      }
    }
  }

  /// Those from `first` on that have its other end.
  [[nodiscard]] std::span<const Channel> pair_at(VertexId vertex, std::uint32_t first) const {
    const std::span<const Channel> rest = channels[vertex].subspan(first);
    return {rest.begin(), std::ranges::find_if(rest, [&](const Channel& each) { return each.other != rest[0].other; })};
  }

  /// By edge.
  std::vector<Stretches> stretches;
  GrowingLists<Rise> rises;
  std::vector<Stretches> rise_stretches;
};

/// An event of a class: which two of its three vertices it joins, their values, and its kind as the lower sees it.
using Tie = std::uint64_t;
constexpr int kTieBits = 42;
constexpr match::Node kEndsOfSide[3][2] = {{0, 1}, {0, 2}, {1, 2}};

class SequenceCensus : public PatternSearch {
 public:
  SequenceCensus(const Graph& log, Instant within, const Definition& asked, const MinerSetup& setup)
      : asked_(asked),
        column_(log, asked.column),
        value_bits_(static_cast<int>(std::bit_width(column_.names.size()))),
        replays_(column_.graph, within, asked.question.null_model(log, setup), asked.question.shuffles,
                 asked.question.seed) {
    if (2 + 2 * value_bits_ + static_cast<int>(std::bit_width(2 * log.label_names.size() + 1)) > kTieBits)
      throw BadOption("by", {"makes too many classes", "choose a column with fewer values"});
  }

  [[nodiscard]] std::vector<Task> roots() const override { return replays_.roots(); }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return std::make_unique<Tallier>(*this); }
  [[nodiscard]] std::unique_ptr<Filter> make_filter(bool /*keeps_patterns*/) const override {
    return std::make_unique<MotifLines>(asked_, column_.graph, replays_.size);
  }
  [[nodiscard]] bool is_one_sum() const override { return true; }
  [[nodiscard]] StringList words() const override { return {}; }

 private:
  [[nodiscard]] std::string text_of(Outline key) const {
    const Graph& log = column_.graph;
    match::Pattern pattern{std::vector<match::Pattern::Vertex>(3)};
    for (int event = 2; event >= 0; --event) {
      auto tie = static_cast<Tie>(key >> (event * kTieBits)) & ((Tie{1} << kTieBits) - 1);
      const auto take = [&](int bits) { return std::exchange(tie, tie >> bits) & ((Tie{1} << bits) - 1); };
      const match::Node* const ends = kEndsOfSide[take(2)];
      for (const match::Node end : {ends[0], ends[1]}) {
        if (value_bits_ > 0) pattern.vertices[end].items = {column_.names[take(value_bits_)]};
      }
      pattern.edges.push_back({ends[tie % 2], ends[1 - tie % 2], log.directed});
      if (match::has_labels(log)) pattern.edges.back().label = log.label_names[tie / 2];
    }
    return match::sequence_text(pattern);
  }

  class Tallier : public match::Replays<PreparedLog>::Player {
   public:
    explicit Tallier(const SequenceCensus& census)
        : Player(census.replays_), census_(census), is_per_vertex_(!census.asked_.question.is_total()) {}

   private:
    /// A channel in the role of one side of the three vertices.
    struct Side {
      Tie tie;
      match::Times times;
    };

    void forget() override { sums_ = {}, marks_.clear(), sorted_for_ = kAbsent; }

    void search(const PreparedLog& log, std::uint32_t variant, match::Walk& walk, Context& context) override {
      log_ = &log, walk_ = &walk;
      marks_.resize(log.graph.vertex_count());
      walk.over(log.graph.vertex_count(), [&](VertexId vertex) {
        if (!is_valued(members_[0] = vertex)) return;
        const std::span<const Channel> row = log.channels[vertex];
        walk.over(row.size() + 1, [&](std::uint32_t at) {
          if (at == row.size()) return count_triangles(vertex);
          if (is_valued(row[at].other) && (at == 0 || row[at - 1].other != row[at].other))
            count_stars(vertex, log.pair_at(vertex, at));
        });
      });
      emit(variant, context);
    }

    [[nodiscard]] bool is_valued(VertexId vertex) const {
      return census_.value_bits_ == 0 || !log_->graph.items[vertex].empty();
    }

    [[nodiscard]] Tie tie_of(std::uint32_t side, VertexId from, const Channel& channel) const {
      const int bits = census_.value_bits_;
      const auto value = [&](VertexId vertex) {
        return bits == 0 ? 0 : census_.column_.numbers[log_->graph.items[vertex][0]];
      };
      return ((Tie{channel.kind} << bits | value(channel.other)) << bits | value(from)) << 2 | side;
    }

    [[nodiscard]] Side side_of(std::uint32_t side, VertexId from, const Channel& channel) const {
      return {tie_of(side, from, channel), log_->times_of(channel)};
    }

    void count_stars(VertexId centre, std::span<const Channel> pair) {
      walk_->spend(10 * pair.size() * pair.size());
      members_[1] = pair[0].other;
      for (const Channel& earlier : pair) {
        for (const Channel& later : pair) {
          if (!couples_.find(log_->times_of(earlier), log_->times_of(later), log_->window)) continue;
          const Tie first = tie_of(0, centre, earlier);
          const Tie second = tie_of(0, centre, later);
          if (centre < pair[0].other) add_pair(earlier, later, pair);
          is_per_vertex_ ? add_each_leaf(first, second, log_->stretches[earlier.edge] & log_->stretches[later.edge])
                         : add_all_leaves(first, second);
        }
      }
    }

    /// The sequences that stay on the pair. They are taken from the stars at both its ends, which will count them.
    void add_pair(const Channel& earlier, const Channel& later, std::span<const Channel> pair) {
      const auto tie = [&](std::uint32_t side, std::size_t end, Channel channel) {
        if (end == 1) channel = {members_[0], channel.kind ^ (log_->graph.directed ? 1 : 0)};
        return tie_of(side, members_[end], channel);
      };
      for (const Channel& third : pair) {
        const std::array<Signed, 3> counts = couples_.with(log_->times_of(third));
        add(tie(0, 0, earlier), tie(0, 0, third), tie(0, 0, later), counts[1], 2);
        for (std::size_t end = 0; end < 2 && !is_per_vertex_; ++end)
          add_orders(tie(0, end, earlier), tie(0, end, later), tie(1, end, third),
                     {-counts[0], -counts[1], -counts[2]});
      }
    }

    void add_all_leaves(Tie first, Tie second) {
      if (std::exchange(sorted_for_, members_[0]) != members_[0]) sort_contacts(members_[0]);
      walk_->spend(10 * couples_.size() * sorts_.size());
      for (std::size_t sort = 0; sort < sorts_.size(); ++sort)
        add_orders(first, second, sorts_[sort], couples_.with(times_by_sort_[sort]));
    }

    void sort_contacts(VertexId centre) {
      sorts_.clear(), sort_of_.clear();
      for (const Channel& channel : log_->channels[centre]) {
        if (!is_valued(channel.other)) continue;
        const Tie tie = tie_of(1, centre, channel);
        if (const auto at = std::ranges::lower_bound(sorts_, tie); at == sorts_.end() || *at != tie)
          sorts_.insert(at, tie);
      }
      for (const Channel& channel : log_->channels[centre]) {
        const auto at =
            is_valued(channel.other) ? std::ranges::lower_bound(sorts_, tie_of(1, centre, channel)) : sorts_.end();
        sort_of_.push_back(static_cast<std::uint32_t>(at - sorts_.begin()));
      }
      times_by_sort_.resize(sorts_.size() + 1);
      for (Ids& times : times_by_sort_) times.clear();
      for (const match::Contact contact : log_->contacts[centre])
        times_by_sort_[sort_of_[contact.channel]].push_back(contact.time);
    }

    void add_each_leaf(Tie first, Tie second, Stretches when) {
      walk_->spend(5 * log_->channels[members_[0]].size());
      for (const Channel& third : log_->channels[members_[0]]) {
        if ((log_->stretches[third.edge] & when) == 0 || third.other == members_[1] || !is_valued(third.other))
          continue;
        members_[2] = third.other;
        add_orders(first, second, tie_of(1, members_[0], third), couples_.with(log_->times_of(third)));
      }
    }

    void count_triangles(VertexId lowest) {
      const auto& rises = log_->rises;
      const std::vector<Stretches>& stretches = log_->rise_stretches;
      const auto first = static_cast<std::uint32_t>(rises.offsets[lowest]);
      const auto size = static_cast<std::uint32_t>(rises[lowest].size());
      if (size < 2) return;
      // Place 0 is that of the vertices that are no neighbours, so the inner loop has one test.
      near_.assign(size + 1, 0);
      for (std::uint32_t at = 0; at < size; ++at) {
        const VertexId other = rises.values[first + at].other;
        if (is_valued(other)) marks_[other] = at + 1, near_[at + 1] = stretches[first + at];
      }
      walk_->over(size, [&](std::uint32_t at) {
        const VertexId middle = members_[1] = rises.values[first + at].other;
        const Stretches when = near_[at + 1];
        walk_->spend(2 * rises[middle].size());
        closing_.clear();
        for (std::uint64_t far = rises.offsets[middle]; far < rises.offsets[middle + 1]; ++far) {
          const std::uint32_t mark = marks_[rises.values[far].other];
          if ((when & stretches[far] & near_[mark]) == 0) continue;
          __builtin_prefetch(&log_->channels[middle][rises.values[far].first]);
          closing_.emplace_back(rises.values[first + mark - 1].first, rises.values[far].first);
        }
        // Each pass lets the reads of the next wait for memory side by side.
        const Lists<TimeId>& times = log_->graph.events.times;
        for (const auto& each : closing_) {
          const std::uint32_t edge = log_->channels[middle][each.second].edge;
          __builtin_prefetch(&times.offsets[edge]), __builtin_prefetch(&log_->stretches[edge]);
        }
        for (const auto& each : closing_)
          __builtin_prefetch(log_->times_of(log_->channels[middle][each.second]).data());
        for (const auto& each : closing_) {
          count_triangle(log_->pair_at(lowest, rises.values[first + at].first), log_->pair_at(lowest, each.first),
                         log_->pair_at(middle, each.second));
        }
      });
      for (const PreparedLog::Rise rise : rises[lowest]) marks_[rise.other] = 0;
    }

    void count_triangle(std::span<const Channel> to_middle, std::span<const Channel> to_highest,
                        std::span<const Channel> across) {
      members_[2] = across[0].other;
      for (const Channel& a : to_middle) {
        for (const Channel& b : to_highest) {
          const Stretches when = log_->stretches[a.edge] & log_->stretches[b.edge];
          for (const Channel& c : when == 0 ? across.first(0) : across) {
            if ((when & log_->stretches[c.edge]) == 0) continue;
            std::array sides{side_of(0, members_[0], a), side_of(1, members_[0], b), side_of(2, members_[1], c)};
            std::swap(sides[2],
                      *std::ranges::max_element(sides, {}, [](const Side& side) { return side.times.size(); }));
            walk_->spend(50 + 10 * (sides[0].times.size() + sides[1].times.size()));
            for (const std::size_t first : {0, 1}) {
              if (couples_.find(sides[first].times, sides[1 - first].times, log_->window))
                add_orders(sides[first].tie, sides[1 - first].tie, sides[2].tie, couples_.with(sides[2].times));
            }
          }
        }
      }
    }

    void add_orders(Tie first, Tie second, Tie third, const std::array<Signed, 3>& counts) {
      add(third, first, second, counts[0], 3), add(first, third, second, counts[1], 3),
          add(first, second, third, counts[2], 3);
    }

    void add(Tie first, Tie second, Tie third, Signed count, std::size_t members) {
      if (count == 0) return;
      const Outline key = (((Outline{1} << kTieBits) | first) << kTieBits | second) << kTieBits | third;
      if (!is_per_vertex_) return sums_.add(key, count);
      const Outline own = (Outline{class_of(key)} + 1) << 32;
      sums_.add(own | kAbsent, count);
      for (const VertexId member : std::span(members_).first(members)) sums_.add(own | member, count);
    }

    std::uint32_t class_of(Outline key) {
      const auto [entry, is_new] = classes_.try_emplace(key);
      return is_new ? entry->second = texts_.intern(census_.text_of(key)) : entry->second;
    }

    void emit(std::uint32_t variant, Context& context) {
      std::map<std::uint32_t, std::pair<Signed, std::string>> by_class;
      sums_.drain([&](Outline key, Signed count) {
        if (count == 0) return;
        auto& [total, tallies] = by_class[is_per_vertex_ ? static_cast<std::uint32_t>((key >> 32) - 1) : class_of(key)];
        const VertexId vertex = is_per_vertex_ ? static_cast<VertexId>(key) : kAbsent;
        vertex == kAbsent ? void(total += count)
                          : (append_ascending(tallies, vertex), match::append_count(tallies, count));
      });
      for (const auto& [number, own] : by_class)
        match::emit_counts(context, texts_.names()[number], variant, own.first, own.second);
    }

    const SequenceCensus& census_;
    bool is_per_vertex_;
    const PreparedLog* log_ = nullptr;
    match::Walk* walk_ = nullptr;
    std::array<VertexId, 3> members_{};
    Couples couples_;
    Sums sums_;
    std::map<Outline, std::uint32_t> classes_;
    Interner texts_;

    /// The events of one vertex, by their ties.
    VertexId sorted_for_ = kAbsent;
    std::vector<Tie> sorts_;
    Ids sort_of_;
    std::vector<Ids> times_by_sort_;

    /// By vertex: a place in `near_`.
    Ids marks_;
    std::vector<Stretches> near_;
    /// For each triangle on one pair: the first channel to its third vertex, from each of the two.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> closing_;
  };

  Definition asked_;
  Column column_;
  int value_bits_;
  match::Replays<PreparedLog> replays_;
};

}  // namespace

std::unique_ptr<PatternSearch> search_sequences(const Graph& log, Instant within, const Definition& asked,
                                                const MinerSetup& setup) {
  return std::make_unique<SequenceCensus>(log, within, asked, setup);
}

}  // namespace adit::motifs
