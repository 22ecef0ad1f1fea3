#include "adit/miners/communities/render.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"

namespace adit::communities {

void Renderer::emit(std::span<const Item> labels, std::span<const VertexId> vertices,
                    std::vector<Community> communities, Context& context) const {
  const std::vector<std::uint32_t> ranks = labels_.ranks_of(labels);
  std::string key;
  append_descending(key, vertices.size());
  for (const std::uint32_t rank : ranks) append_ascending(key, rank);
  for (Community& community : communities) {
    for (std::uint32_t& member : community) member = vertices[member];
  }

  std::string out;
  if (format_ == Format::text) {
    append_list(out += '{', ranks, labels_.by_rank, format_);
    out += fmt::format("}}: {}, {}\n", counted(vertices.size(), "vertex", "vertices"),
                       counted(communities.size(), "community", "communities"));
    for (const Community& community : communities) {
      append_list(out += fmt::format("  of {:<4} ", with_commas(community.size())), community, vertices_, format_);
      out += '\n';
    }
  } else {
    FieldWriter fields(out, format_);
    append_list(fields.field("labels"), ranks, labels_.by_rank, format_);
    append_number(fields.field("vertex_count"), vertices.size());
    if (format_ == Format::csv) append_number(fields.field("community_count"), communities.size());
    std::string& lists = fields.field("communities") += '[';
    append_joined(lists, communities, ",",
                  [&](const Community& each) { append_list(lists, each, vertices_, format_); });
    lists += ']';
    fields.finish();
  }
  context.emit(key, out, {vertices.size()});
}

}  // namespace adit::communities
