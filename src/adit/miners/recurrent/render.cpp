#include "adit/miners/recurrent/render.hpp"

#include <fmt/format.h>

#include "adit/base/bytes.hpp"
#include "adit/base/text.hpp"
#include "adit/miners/common/names.hpp"

namespace adit::recurrent {

Renderer::Renderer(const Graph& graph, const History& history, const MinerSetup& setup)
    : history_(history), format_(setup.format), vertices_(vertex_labels(graph, setup)) {
  for (Step step = 0; step < history.steps; ++step)
    times_.push_back(escaped_name(graph.snapshots.times[step], format_));
  for (std::size_t item = 0; item < history.item_names.size(); ++item)
    items_.push_back(escaped_name(history.item_names[item], format_));
}

void Renderer::emit(const Evolution& evolution, Context& context) const {
  const Standing standing{count_bits(evolution.starts), ~std::uint64_t{evolution.stages.size()}};
  if (!context.keeps(standing)) return context.count(standing);
  const std::vector<Step> starts = listed(evolution.starts);
  std::size_t size = 0;
  for (const Stage* stage : evolution.stages) size += stage->vertices.size();
  std::string key;
  for (const std::size_t merit : {evolution.stages.size(), starts.size(), size}) append_descending(key, merit);
  for (const Step start : starts) append_ascending(key, start);
  // With the starts, any one vertex of the core determines every stage.
  append_ascending(key, evolution.core[0]);
  context.emit(key, format_ == Format::text ? as_text(evolution, starts) : as_fields(evolution, starts), standing);
}

const std::string& Renderer::stage_text(const Evolution& evolution, std::size_t index) const {
  std::string& out = evolution.stages[index]->text;
  if (!out.empty()) return out;
  const bool text = format_ == Format::text;
  const Bits steps = shifted(evolution.starts, static_cast<int>(index), history_.steps);
  append_joined(out, evolution.stages[index]->vertices, text ? "  " : ",", [&](VertexId vertex) {
    out += vertices_[vertex];
    bool first = true;
    for (Fact fact = history_.first_fact[vertex]; fact < history_.first_fact[vertex + 1]; ++fact) {
      if (!is_subset(steps, history_.steps_of(fact))) continue;
      out += first ? (text ? " {" : ":[") : (text ? ", " : ",");
      out += items_[history_.items[fact]];
      first = false;
    }
    out += text ? '}' : ']';
  });
  return out;
}

std::size_t Renderer::likely_size(const Evolution& evolution) const {
  std::size_t size = 256 + 32 * evolution.core.size();
  for (std::size_t i = 0; i < evolution.stages.size(); ++i) size += stage_text(evolution, i).size();
  return size;
}

std::string Renderer::as_text(const Evolution& evolution, const std::vector<Step>& starts) const {
  std::string out =
      fmt::format("{}, {}: from ", counted(evolution.stages.size(), "step"), counted(starts.size(), "time"));
  out.reserve(likely_size(evolution));
  append_list(out, starts, times_, format_);
  append_list(out += "\n  core    ", evolution.core, vertices_, format_);
  for (std::size_t i = 0; i < evolution.stages.size(); ++i) {
    (out += fmt::format("\n  step {:<2} ", i + 1)) += stage_text(evolution, i);
  }
  out += '\n';
  return out;
}

std::string Renderer::as_fields(const Evolution& evolution, const std::vector<Step>& starts) const {
  std::string out;
  out.reserve(likely_size(evolution));
  FieldWriter fields(out, format_);
  append_list(fields.field("times"), starts, times_, format_);
  append_number(fields.field("support"), starts.size());
  append_list(fields.field("core"), evolution.core, vertices_, format_);
  std::string& steps = fields.field("steps");
  for (std::size_t i = 0; i < evolution.stages.size(); ++i) {
    (steps += i == 0 ? "[{" : ",{") += stage_text(evolution, i);
    steps += '}';
  }
  steps += ']';
  fields.finish();
  return out;
}

}  // namespace adit::recurrent
