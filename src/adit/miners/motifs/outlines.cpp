#include "adit/miners/motifs/outlines.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/match/canonical_text.hpp"

namespace adit::motifs {

Packing::Packing(std::size_t vertices, std::size_t values, const Links& links)
    : size(vertices),
      value_bits_(std::bit_width(std::max<std::size_t>(values, 1) - 1)),
      sort_bits_(std::bit_width(links.strands.size())),
      reverse_(links.reverse) {
  std::size_t bits = 0;
  for (std::size_t vertex = 0; vertex < size; ++vertex)
    starts_[vertex] = std::exchange(bits, bits + value_bits_ + vertex * sort_bits_);
  if (bits < 128) return;
  throw InputError(fmt::format("{} and {} make too many classes of {} vertices",
                               counted(links.strands.size(), "sort") + " of link", counted(values, "value"), size),
                   "lower `size`, cut numbers into ranges with `bins`, or leave out labels with `columns` label="_msg);
}

Sums::Slot* Sums::find(Outline key) {
  std::size_t place = home(key);
  while (slots_[place].key != key && slots_[place].key != 0) place = (place + 1) & (slots_.size() - 1);
  if (slots_[place].key == key) return &slots_[place];
  if (4 * used_.size() < slots_.size()) return used_.push_back(place), &(slots_[place] = {key});
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  --shift_;
  for (const std::size_t each : std::exchange(used_, {})) add(old[each].key, old[each].sum);
  return find(key);
}

match::Pattern Classes::pattern_of(Outline outline) const {
  match::Pattern pattern{std::vector<match::Pattern::Vertex>(packing_.size)};
  for (match::Node to = 0; to < packing_.size; ++to) {
    if (!values_.empty()) pattern.vertices[to].items = {values_[packing_.value_in(outline, to)]};
    for (match::Node from = 0; from < to; ++from) {
      const SortId sort = packing_.sort_in(outline, from, to);
      for (const Strand strand : sort == kAbsent ? std::span<const Strand>() : strands_[sort]) {
        const bool turns = match::is_inward(strand);
        pattern.edges.push_back({turns ? to : from, turns ? from : to, graph_.directed});
        if (has_labels_) pattern.edges.back().label = graph_.label_names[strand / 2];
      }
    }
  }
  return pattern;
}

bool Classes::is_connected(Outline outline) const {
  unsigned reached = 1;
  for (std::size_t round = 1; round < packing_.size; ++round) {
    for (std::size_t to = 1; to < packing_.size; ++to) {
      for (std::size_t from = 0; from < to; ++from) {
        const unsigned pair = 1U << from | 1U << to;
        reached |= (reached & pair) != 0 && packing_.sort_in(outline, from, to) != kAbsent ? pair : 0;
      }
    }
  }
  return reached + 1 == 1U << packing_.size;
}

std::uint32_t Classes::of(Outline outline) {
  const auto [known, is_new] = by_outline_.try_emplace(outline);
  if (!is_new) return known->second;
  const auto [named, is_first] =
      by_text_.try_emplace(match::Texts(pattern_of(outline)).text, static_cast<std::uint32_t>(all_.size()));
  if (is_first) all_.push_back({&named->first, outline});
  return known->second = named->second;
}

const std::vector<std::pair<std::uint32_t, int>>& Classes::induced_shares(std::uint32_t number) {
  Class& own = all_[number];
  if (!own.shares.empty()) return own.shares;
  std::vector<std::pair<Outline, int>> parts{{own.example, 1}};
  for (std::size_t to = 1; to < packing_.size; ++to) {
    for (std::size_t from = 0; from < to; ++from) {
      const SortId sort = packing_.sort_in(own.example, from, to);
      for (std::size_t i = 0, end = sort == kAbsent ? 0 : parts.size(); i < end; ++i) {
        const Outline less = parts[i].first ^ packing_.link(from, to, sort);
        if (is_connected(less)) parts.emplace_back(less, -parts[i].second);
      }
    }
  }
  std::map<std::uint32_t, int> shares;
  for (const auto& [part, sign] : parts) shares[of(part)] += sign;
  return own.shares = {shares.begin(), shares.end()};
}

bool Classes::suits(const Links& links) const {
  constexpr std::size_t kMostOutlines = 1 << 19;
  return by_outline_.size() < kMostOutlines && std::ranges::equal(links.strands.offsets, strands_.offsets) &&
         std::ranges::equal(links.strands.values, strands_.values);
}

}  // namespace adit::motifs
