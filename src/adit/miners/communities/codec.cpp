#include "adit/miners/communities/codec.hpp"

#include <fmt/format.h>

#include "adit/miners/communities/definition.hpp"
#include "adit/patterns/codec.hpp"

namespace adit::communities {
namespace {

constexpr FieldName kFields[] = {{"labels"}, {"vertex_count"}, {"community_count", true}, {"communities"}};

void write_text(const Fields& pattern, const Renderer& names, Pen& out) {
  Values labels = pattern["labels"];
  Values communities = pattern["communities"];
  names.write_names(labels, ", ", out << '{');
  out << "}: " << counted(pattern["vertex_count"].whole(), "vertex", "vertices") << ", "
      << counted(communities.list(), "community", "communities");
  while (!communities.empty())
    names.write_vertices(communities, out << fmt::format("\n  of {:<4} ", with_commas(Values(communities).list())));
}

void write_column(std::string_view /*title*/, const Fields& pattern, const Renderer& /*names*/, Pen& out) {
  out << pattern["communities"].list();
}

AnyPattern read_pattern(const Fields& pattern) {
  return CommunitySet{pattern["labels"].texts(), pattern["vertex_count"].whole(),
                      pattern["communities"].lists_of_texts()};
}

constexpr Codec kCodec{{write_text, write_column},
                       CommunitySet::kMiner,
                       kFields,
                       [](const Fields& line) { return line.find("communities").has_value(); },
                       read_pattern};

}  // namespace

const Codec& Definition::codec() const { return kCodec; }

void emit(std::span<const std::uint32_t> labels, std::size_t vertices, std::vector<Community> communities,
          Context& context) {
  for (Community& community : communities) std::ranges::sort(community);
  std::ranges::sort(communities, [](const Community& a, const Community& b) {
    return a.size() != b.size() ? a.size() > b.size() : a < b;
  });
  std::string key;
  append_descending(key, vertices);
  for (const std::uint32_t label : labels) append_ascending(key, label);
  Packer out(kFields);
  out.begin().field("labels").list(Tag::word, labels).field("vertex_count").number(vertices);
  out.field("communities").add(Tag::list, communities.size());
  for (const Community& community : communities) out.list(Tag::vertex, community);
  context.emit(key, out.bytes(), {vertices});
}

}  // namespace adit::communities
