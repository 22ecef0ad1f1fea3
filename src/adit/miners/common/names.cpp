#include "adit/miners/common/names.hpp"

#include <fmt/format.h>

#include <numeric>

#include "adit/base/text.hpp"

namespace adit {

std::string escaped_name(std::string_view name, Format format) {
  if (format != Format::lg) return format == Format::text ? printable(name) : json_string(name);
  // gSpan files split at white space, and items are joined by |.
  std::string out;
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    out += byte <= ' ' || c == '|' || c == '%' || byte == 0x7F ? fmt::format("%{:02X}", byte) : std::string(1, c);
  }
  return printable(out);
}

ItemNames::ItemNames(const ItemIndex& items, Format format) : ranks(items.size()) {
  std::vector<Item> order(items.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Item item) { return items.names[item]; });
  for (const Item item : order) {
    ranks[item] = static_cast<std::uint32_t>(by_rank.size());
    by_rank.push_back(escaped_name(items.names[item], format));
  }
}

std::vector<std::uint32_t> ItemNames::ranks_of(std::span<const Item> items) const {
  std::vector<std::uint32_t> sorted(items.size());
  std::ranges::transform(items, sorted.begin(), [&](Item item) { return ranks[item]; });
  std::ranges::sort(sorted);
  return sorted;
}

Strings vertex_labels(const Graph& graph, const MinerSetup& setup) {
  const bool by_name = setup.names || setup.format == Format::text;
  std::vector<std::uint64_t> offsets{0};
  std::vector<char> bytes;
  offsets.reserve(std::size_t{graph.vertex_count()} + 1);
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const std::string label =
        escaped_name(by_name ? graph.display_name(vertex) : graph.vertex_ids[vertex], setup.format);
    bytes.insert(bytes.end(), label.begin(), label.end());
    offsets.push_back(bytes.size());
  }
  return {{std::move(offsets), std::move(bytes)}};
}

std::string& FieldWriter::field(std::string_view name) {
  if (csv_ && started_) close_cell();
  if (started_ || !csv_) out_ += started_ ? ',' : '{';
  started_ = true;
  return csv_ ? cell_ : ((out_ += '"') += name) += "\":";
}

void FieldWriter::finish() {
  if (csv_) close_cell();
  out_ += csv_ ? "\n" : "}\n";
}

void FieldWriter::close_cell() {
  if (cell_ != "null") append_csv(out_, cell_);
  cell_.clear();
}

}  // namespace adit
