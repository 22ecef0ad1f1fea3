#include "adit/miners/recurrent/codec.hpp"

#include <fmt/format.h>

#include "adit/patterns/codec.hpp"

namespace adit::recurrent {
namespace {

constexpr FieldName kFields[] = {{"times"}, {"support"}, {"core"}, {"steps"}};

void write_text(const Fields& pattern, const Renderer& names, Pen& out) {
  Values times = pattern["times"];
  Values core = pattern["core"];
  Values steps = pattern["steps"];
  out << counted(steps.list(), "step") << ", " << counted(Values(times).list(), "time") << ": from ";
  names.write_names(times, ", ", out);
  names.write_vertices(core, out << "\n  core    ");
  for (std::size_t step = 1; !steps.empty(); ++step) {
    out << fmt::format("\n  step {:<2} ", step);
    for (std::size_t left = steps.map(); left > 0; --left) {
      names.write_vertex(names.read_vertex(steps), out);
      names.write_names(steps, ", ", out << " {");
      out << (left > 1 ? "}  " : "}");
    }
  }
}

AnyPattern read_pattern(const Fields& pattern) {
  Evolution evolution{pattern["times"].texts(), pattern["support"].whole(), pattern["core"].texts()};
  Values steps = pattern["steps"];
  evolution.steps.resize(steps.list());
  for (std::vector<Evolution::Member>& members : evolution.steps) {
    members.resize(steps.map());
    for (Evolution::Member& member : members) member = {std::string(steps.text()), steps.texts()};
  }
  return evolution;
}

constexpr Codec kCodec{{write_text},
                       Evolution::kMiner,
                       kFields,
                       [](const Fields& line) { return line.find("steps").has_value(); },
                       read_pattern};

/// Its vertices with the items that they hold at all of `steps`.
std::string packed_stage(const History& history, const Group& vertices, const Bits& steps) {
  thread_local Packer out;
  out.begin().add(Tag::map, vertices.size());
  Ids items;
  for (const VertexId vertex : vertices) {
    items.clear();
    for (Fact fact = history.first_fact[vertex]; fact < history.first_fact[vertex + 1]; ++fact) {
      if (is_subset(steps, history.steps_of(fact))) items.push_back(history.items[fact]);
    }
    out.add(Tag::vertex, vertex).list(Tag::word, items, history.steps);
  }
  return std::string(out.bytes().substr(1));
}

}  // namespace

const Codec& Definition::codec() const { return kCodec; }

RecordWriter::RecordWriter(const Graph& graph, const History& history) : history_(history) {
  for (Step step = 0; step < history.steps; ++step) words.push_back(graph.snapshots.times[step]);
  for (std::size_t item = 0; item < history.item_names.size(); ++item) words.push_back(history.item_names[item]);
}

void RecordWriter::emit(const StageSequence& evolution, Context& context) const {
  const Grade grade{count_bits(evolution.starts), ~std::uint64_t{evolution.stages.size()}};
  if (!context.keeps(grade)) return context.count(grade);
  const std::vector<Step> starts = listed(evolution.starts);
  std::size_t size = 0;
  for (const Stage* stage : evolution.stages) size += stage->vertices.size();
  std::string key;
  for (const std::size_t score : {evolution.stages.size(), starts.size(), size}) append_descending(key, score);
  for (const Step start : starts) append_ascending(key, start);
  // With the starts, any one vertex of the core determines every stage.
  append_ascending(key, evolution.core[0]);

  thread_local Packer out(kFields);
  out.begin().field("times").list(Tag::word, starts).field("support").number(starts.size());
  out.field("core").list(Tag::vertex, evolution.core).field("steps").add(Tag::list, evolution.stages.size());
  for (int offset = 0; const Stage* stage : evolution.stages) {
    if (stage->packed.empty())
      stage->packed = packed_stage(history_, stage->vertices, shifted_steps(evolution.starts, offset, history_.steps));
    out.packed(stage->packed), ++offset;
  }
  context.emit(key, out.bytes(), grade);
}

}  // namespace adit::recurrent
