#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "adit/graph/indexes/item_index.hpp"
#include "adit/match/symmetry.hpp"

namespace adit::subgraphs {

using match::Colour, match::Symmetry;
using match::Edge, match::EdgeKind, match::ExtraItem, match::Node;
using match::is_inward, match::kNoNode, match::reversed;

/// What makes a pattern larger by one item, edge or vertex.
struct Extension {
  /// In a place or a recipe.
  using Words = std::array<std::uint32_t, 4>;
  enum Type : std::uint32_t { add_item, add_edge, add_vertex };

  Type type = add_item;
  Node at = 0;
  /// The new item, the other end of the new edge (below `at`), or the new vertex's item.
  std::uint32_t what = 0;
  EdgeKind kind = 0;

  auto operator<=>(const Extension&) const = default;
};

void append_words(std::vector<std::uint32_t>& words, std::span<const Extension> extensions);
inline Extension extension_at(std::span<const std::uint32_t> words, std::size_t index) {
  words = words.subspan(index * Extension::Words().size());
  return {static_cast<Extension::Type>(words[0]), words[1], words[2], words[3]};
}

constexpr std::uint64_t size_code_of(std::uint64_t vertices, std::uint64_t edges, std::uint64_t items) {
  return vertices << 44 | edges << 22 | items;
}

/// The search builds a pattern in three phases: a tree with one item a vertex, in which edge i brings vertex i + 1;
/// then the edges that close cycles; then the other items.
struct Pattern : match::SmallGraph {
  [[nodiscard]] std::uint32_t item_count(Node node) const;

  /// On how many vertices it is.
  [[nodiscard]] std::size_t repeats(Item item) const;
  /// Whether no arc comes into it.
  [[nodiscard]] bool is_source(Node node) const;
  /// Orders patterns by vertices, then edges, then items.
  [[nodiscard]] std::uint64_t size_code() const {
    return size_code_of(size(), edges.size(), size() + extra_items.size());
  }
  [[nodiscard]] std::uint64_t size_code_with(const Extension& extension) const {
    return size_code() + size_code_of(extension.type == Extension::add_vertex, extension.type != Extension::add_item,
                                      extension.type != Extension::add_edge);
  }

  bool operator==(const Pattern&) const = default;
  [[nodiscard]] Pattern with(const Extension& extension) const;
  void apply(const Extension& extension);
  void undo(const Extension& extension);
  /// The extensions that built it from its first vertex.
  [[nodiscard]] std::vector<Extension> extensions() const;

  /// Whether `root` reaches every vertex without the edge `skipped`, along arcs only or along any edge.
  [[nodiscard]] bool spans_from(Node root, bool along_arcs, std::size_t skipped = SIZE_MAX) const;
  /// Whether it is rooted, or connected, without the edge `skipped`.
  [[nodiscard]] bool holds_together(bool rooted, std::size_t skipped = SIZE_MAX) const;
};

/// A task other than a root, whose place is its item alone.
struct ExtensionPlace {
  /// The first item, the number of extensions, four words an extension, the list `open`, and the hint.
  static std::vector<std::uint32_t> words(const Pattern& parent, const Extension& extension,
                                          std::span<const std::uint32_t> open, std::span<const std::uint32_t> hint);

  explicit ExtensionPlace(std::span<const std::uint32_t> place) : words_(place) {}

  [[nodiscard]] Pattern parent(bool directed) const;
  [[nodiscard]] Extension extension() const { return extension_at(words_.subspan(2), extensions() - 1); }
  /// Marks for the parent's extensions that are still open. Empty in the places of earlier releases.
  [[nodiscard]] std::span<const std::uint32_t> open() const {
    return words_[1] < kHasOpen ? rest().first(0) : rest().subspan(1, rest()[0]);
  }
  /// From the parent's counter, to help a thief.
  [[nodiscard]] std::span<const std::uint32_t> hint() const {
    return rest().subspan(words_[1] < kHasOpen ? 0 : 1 + rest()[0]);
  }

 private:
  /// Added to the number of extensions.
  static constexpr std::uint32_t kHasOpen = 1U << 31;

  [[nodiscard]] std::uint32_t extensions() const { return words_[1] % kHasOpen; }
  [[nodiscard]] std::span<const std::uint32_t> rest() const {
    return words_.subspan(2 + Extension::Words().size() * extensions());
  }

  std::span<const std::uint32_t> words_;
};

}  // namespace adit::subgraphs
