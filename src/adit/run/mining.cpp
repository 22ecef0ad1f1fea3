#include "adit/run/mining.hpp"

namespace adit::run {
namespace {

/// Makes one record of the parts of a pattern.
struct JoiningSink : Sink {
  void add_pattern(std::string_view record) override {
    part_of(record) == Part::whole ? take_packed(record) : add_part(record);
  }
  void add_part(std::string_view record) override {
    parts.emplace_back(record);
    if (part_of(record) != Part::end && part_of(parts[0]) != Part::text) return;
    Pen whole;
    const bool has_text = std::ranges::count(parts, Part::text, part_of) > 0;
    if (!has_text) whole << static_cast<char>(Part::whole);
    for (const std::string_view part : std::exchange(parts, {}))
      has_text ? render(part, whole) : void(whole << part.substr(1));
    has_text ? take_text(whole.view()) : take_packed(whole.view());
  }

  std::function<void(std::string_view)> take_packed;
  // A checkpoint of version 1 or 2 holds JSON Lines.
  std::function<void(std::string_view, Pen&)> render;
  std::function<void(std::string_view)> take_text;
  std::vector<std::string> parts;
};

}  // namespace

Mining::Mining(MinerDefinition& miner, const Graph& graph, const MinerSetup& setup, bool names)
    : graph_(graph), names_(names) {
  miner.require_kind(graph);
  miner.fit(graph);
  search = miner.search(graph, setup);
  const Codec& codec = miner.codec();
  book = std::make_shared<const Codebook>(
      Codebook{{codec.fields, search->words().freeze(), vertex_names(graph, names && codec.names_vertices)}, codec});
}

Outcome Mining::run(Cluster& cluster, const EngineSettings& settings, const PatternSink& sink) const {
  std::optional<Renderer> json;
  JoiningSink joined;
  joined.take_packed = [&](std::string_view record) { sink(book, record); };
  joined.render = [&](std::string_view part, Pen& out) {
    (json ? *json : json.emplace(book->codec, *book, graph_, names_, Format::jsonl)).render(part, out);
  };
  joined.take_text = [&](std::string_view line) {
    const Unpacked pattern = parse_line(line, file_codebooks());
    sink(pattern.book, pattern.record);
  };
  return run_miner(cluster, *search, settings, joined);
}

}  // namespace adit::run
