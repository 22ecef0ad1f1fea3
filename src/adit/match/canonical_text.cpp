#include "adit/match/canonical_text.hpp"

#include <algorithm>
#include <numeric>

#include "adit/graph/ids.hpp"
#include "adit/graph/interner.hpp"

namespace adit::match {
namespace {

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

/// Bare only where Cypher takes it so too.
std::string quoted_name(std::string_view name) {
  const auto is_bare = [](char byte) {
    return is_digit(byte) || byte == '_' || ((byte | 32) >= 'a' && (byte | 32) <= 'z');
  };
  if (!name.empty() && !is_digit(name[0]) && std::ranges::all_of(name, is_bare)) return std::string(name);
  std::string text = "`";
  for (const char byte : name) text.append(byte == '`' ? 2 : 1, byte);
  return text + '`';
}

std::string item_text(std::string_view item) {
  const std::size_t equals = item.find('=');
  if (equals == std::string::npos) return item.empty() ? "" : ':' + quoted_name(item);
  std::string text = quoted_name(item.substr(0, equals)) + ": '";
  for (const char byte : item.substr(equals + 1)) text.append(byte == '\'' || byte == '\\' ? 1 : 0, '\\') += byte;
  return text + '\'';
}

template <class TextOf>
std::vector<Spelling::Word> words_of(const std::vector<std::string_view>& names, TextOf text_of) {
  Ids order = ids_below(names.size());
  std::ranges::sort(order, {}, [&](std::uint32_t i) { return names[i]; });
  std::vector<Spelling::Word> words(names.size());
  for (std::uint32_t rank = 0; rank < order.size(); ++rank) {
    const std::string_view name = names[order[rank]];
    words[order[rank]] = {std::string(name), text_of(name), rank, name.find('=') != std::string::npos};
  }
  return words;
}

/// Numbers the distinct values that `for_each` visits from zero, in their order, so that no other name matters.
template <class ForEach>
void close_ranks(std::vector<std::uint32_t>& ranks, ForEach for_each) {
  ranks.clear();
  for_each([&](std::uint32_t rank) {
    if (std::ranges::count(ranks, rank) == 0) ranks.push_back(rank);
    return rank;
  });
  for_each([&](std::uint32_t rank) {
    return static_cast<std::uint32_t>(std::ranges::count_if(ranks, [&](std::uint32_t other) { return other < rank; }));
  });
}

/// Sorts what `for_each` gives by its node first, which leaves little else to do. `starts` gets where each begins.
template <class Entry, class ForEach>
void group(std::vector<Entry>& all, std::vector<std::uint32_t>& starts, Node size, Node Entry::*node,
           ForEach for_each) {
  starts.assign(size + 2, 0);
  for_each([&](const Entry& entry) { ++starts[entry.*node + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  all.resize(starts.back());
  for_each([&](const Entry& entry) { all[starts[entry.*node + 1]++] = entry; });
  for (Node each = 0; each < size; ++each) {
    if (starts[each + 1] - starts[each] > 1) std::sort(all.begin() + starts[each], all.begin() + starts[each + 1]);
  }
}

}  // namespace

Spelling::Spelling(const std::vector<std::string_view>& item_names, const std::vector<std::string_view>& label_names)
    : items(words_of(item_names, item_text)),
      labels(words_of(label_names, [](std::string_view name) { return "[:" + quoted_name(name) + "]"; })) {
  if (labels.empty()) labels.emplace_back();
}

void CanonicalText::arrange(const SmallGraph& pattern, const Spelling& spelling) {
  ranked_ = pattern;
  const auto for_items = [&](auto change) {
    for (std::uint32_t& item : ranked_.first_items) item = change(item);
    for (ExtraItem& extra : ranked_.extra_items) extra.item = change(extra.item);
  };
  const auto for_labels = [&](auto change) {
    for (Edge& edge : ranked_.edges) edge.kind = 2 * change(edge.kind / 2) + edge.kind % 2;
  };
  for_items([&](std::uint32_t item) { return spelling.items[item].rank; }), close_ranks(ranks_, for_items);
  for_labels([&](std::uint32_t label) { return spelling.labels[label].rank; }), close_ranks(ranks_, for_labels);
  symmetry_.analyse(ranked_);
  symmetry_.canonical_order(order_);
  places_.resize(order_.size());
  for (Node place = 0; place < order_.size(); ++place) places_[order_[place]] = place;

  group(exits_, exit_starts_, pattern.size(), &Exit::from, [&](auto add) {
    for (std::uint32_t i = 0; i < pattern.edges.size(); ++i) {
      const auto [from, to, kind] = pattern.edges[i];
      const std::uint32_t rank = ranked_.edges[i].kind / 2;
      add(Exit{places_[from], is_inward(kind), places_[to], rank, kind / 2, i});
      add(Exit{places_[to], is_inward(reversed(kind, pattern.directed)), places_[from], rank, kind / 2, i});
    }
  });
  group(holdings_, holding_starts_, pattern.size(), &Holding::node, [&](auto add) {
    const auto hold = [&](Node node, std::uint32_t item) {
      add(Holding{places_[node], spelling.items[item].is_value, spelling.items[item].rank, item});
    };
    for (Node node = 0; node < pattern.size(); ++node) hold(node, pattern.first_items[node]);
    for (const ExtraItem extra : pattern.extra_items) hold(extra.node, extra.item);
  });
}

std::span<const CanonicalText::Exit> CanonicalText::exits_of(Node node) const {
  return {exits_.data() + exit_starts_[node], exits_.data() + exit_starts_[node + 1]};
}

std::span<const CanonicalText::Holding> CanonicalText::items_of(Node node) const {
  return {holdings_.data() + holding_starts_[node], holdings_.data() + holding_starts_[node + 1]};
}

void CanonicalText::write_vertex(Node node, const Spelling& spelling) {
  const bool is_new = names_[node] == kNoNode;
  if (is_new) names_[node] = static_cast<Node>(named_.size()), named_.push_back(node);
  text_ << '(' << static_cast<char>('a' + names_[node] % 26);
  if (names_[node] >= 26) text_ << names_[node] / 26;
  bool has_value = false;
  for (const Holding& held : is_new ? items_of(node) : std::span<const Holding>()) {
    if (held.is_value) text_ << (std::exchange(has_value, true) ? ", " : " {");
    text_ << spelling.items[held.item].text;
  }
  has_value ? text_ << "})" : text_ << ')';
}

std::string_view CanonicalText::of(const SmallGraph& pattern, const Spelling& spelling) {
  arrange(pattern, spelling);
  names_.assign(pattern.size(), kNoNode);
  is_written_.assign(pattern.edges.size(), 0);
  named_.clear(), text_.clear();
  // Chains read best from an end, and arrows from their tails.
  const auto cost_of_start = [&](Node node) {
    return std::pair(exits_of(node).size(), std::ranges::count(exits_of(node), true, &Exit::comes_in));
  };
  Node at = 0;
  for (Node node = 1; node < pattern.size(); ++node) at = cost_of_start(node) < cost_of_start(at) ? node : at;
  write_vertex(at, spelling);
  const auto open_exit = [&](Node node) -> const Exit* {
    for (const Exit& exit : exits_of(node)) {
      if (is_written_[exit.edge] == 0) return &exit;
    }
    return nullptr;
  };
  for (std::size_t left = pattern.edges.size(), first_open = 0; left > 0; --left) {
    const Exit* exit = open_exit(at);
    if (exit == nullptr) {
      while ((exit = open_exit(named_[first_open])) == nullptr) ++first_open;
      text_ << ", ", write_vertex(exit->from, spelling);
    }
    is_written_[exit->edge] = 1;
    if (exit->comes_in) text_ << '<';
    text_ << '-' << spelling.labels[exit->label].text << '-';
    if (pattern.directed && !exit->comes_in) text_ << '>';
    write_vertex(at = exit->to, spelling);
  }
  return text_.view();
}

std::string sequence_text(const Pattern& pattern) {
  const auto written_from = [&](Node at) {
    Ids named;
    std::string text;
    const auto place = [&](Node node) { return std::ranges::find(named, node) - named.begin(); };
    const auto write = [&](Node node) {
      (text += '(') += static_cast<char>('a' + place(node));
      if (std::ranges::count(named, node) == 0) {
        named.push_back(node);
        for (const std::string& item : pattern.vertices[node].items)
          text += item.find('=') == std::string::npos ? item_text(item) : " {" + item_text(item) + "}";
      }
      text += ')', at = node;
    };
    write(at);
    for (const Pattern::Edge& edge : pattern.edges) {
      if (at != edge.source && (at != edge.target || edge.is_arrow))
        text += ", ", write(edge.is_arrow || place(edge.source) <= place(edge.target) ? edge.source : edge.target);
      text += (edge.label ? "-[:" + quoted_name(*edge.label) + "]" : "-") + (edge.is_arrow ? "->" : "-");
      write(edge.source + edge.target - at);
    }
    return text;
  };
  const Pattern::Edge& first = pattern.edges[0];
  return std::min(written_from(first.source), written_from(first.is_arrow ? first.source : first.target));
}

Texts::Texts(const Pattern& pattern, bool with_smarts) {
  Interner items;
  Interner labels;
  SmallGraph numbered{!pattern.edges.empty() && pattern.edges[0].is_arrow};
  for (const Pattern::Vertex& vertex : pattern.vertices) {
    const Node node = numbered.size();
    numbered.first_items.push_back(items.intern(vertex.items.empty() ? "" : *vertex.items.begin()));
    for (const std::string& item : vertex.items) {
      if (&item != &*vertex.items.begin()) numbered.extra_items.push_back({node, items.intern(item)});
    }
  }
  for (const Pattern::Edge& edge : pattern.edges)
    numbered.edges.push_back({edge.source, edge.target, edge.label ? 2 * labels.intern(*edge.label) : 0});
  const auto names_of = [](const Interner& all) {
    std::vector<std::string_view> names(all.size());
    for (std::size_t i = 0; i < names.size(); ++i) names[i] = all.names()[i];
    return names;
  };
  const Spelling spelling(names_of(items), names_of(labels));
  thread_local CanonicalText writer;
  text = writer.of(numbered, spelling);
  if (with_smarts) smarts = writer.smarts(spelling);
}

}  // namespace adit::match
