#include "adit/miners/parts/question.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"

namespace adit {

Option Question::asking(std::string_view name, Ask what, std::string_view help) {
  return {name, "", help, [this, name, what](const Given& /*given*/) { ask = what, asked_.push_back(name); }};
}

std::vector<Option> Question::test_options() {
  std::vector<Option> all = null.options();
  all.push_back(option::whole("shuffles", shuffles, "... so many times", 1, 1'000'000));
  all.push_back(option::whole("seed", seed, "... from this seed on", 0));
  for (Option& option : std::span(all).subspan(1))
    option.store = [this, name = option.name, store = option.store](const Given& given) {
      store(given), of_test_ = name;
    };
  return all;
}

void Question::check() const {
  if (asked_.size() > 1) throw BadOption(asked_[1], {"cannot go with " + marked(asked_[0]), "give one of the two"});
  if (null.is_given && !is_total())
    throw BadOption(asked_[0], {"cannot go with `null`"_msg, "a test is of whole counts, so give one of the two"});
  if (!null.is_given && !of_test_.empty())
    throw BadOption(of_test_, {"is for a test", "add `null` edges, or leave it out"_msg});
  if (!within && null.kind == NullChoice::Kind::times)
    throw BadOption("null", {"changes no count of the union", "add `within`, to ask for events in order"_msg});
  if (within && (null.kind == NullChoice::Kind::edges || null.kind == NullChoice::Kind::labels))
    throw BadOption("null", {"draws graphs without times", "with `within`, give `null` times or items"_msg});
}

void Question::fit(const Graph& graph) const {
  if (within) require_lengths(graph.events, graph.origin.path, "within");
}

std::unique_ptr<NullModel> Question::null_model(const Graph& graph, const MinerSetup& setup) const {
  if (!null.is_given) return nullptr;
  std::unique_ptr<NullModel> model = null.model_for(graph, setup.note);
  return setup.note(fmt::format("chance means {}", model->meaning())), std::move(model);
}

std::vector<std::string> Question::columns(const Graph& graph, bool has_text, std::vector<std::string> own) const {
  std::vector<std::string> all{"pattern"};
  if (has_text) all.emplace_back("text");
  if (!is_total() && graph.is_collection()) all.emplace_back("graph");
  if (ask == Ask::per_vertex) all.emplace_back("vertex");
  if (ask != Ask::list) all.emplace_back("matches");
  std::ranges::move(own, std::back_inserter(all));
  if (null.is_given) all.insert(all.end(), {"expected", "z", "p", "adjusted_p"});
  return all;
}

match::Pattern pattern_in(std::string_view text, const Graph& graph) {
  try {
    return match::parse_pattern(text, graph.directed);
  } catch (const InputError& error) {
    throw Untrue(error.what());
  }
}

std::size_t LineNames::member(const Counted& line) const {
  if (line.graph.has_value() != graph_.is_collection()) throw Untrue("it is not from this kind of graph");
  return line.graph ? graphs_.at(*line.graph) : 0;
}

VertexId LineNames::vertex(const Counted& line, std::string_view name) const {
  const std::size_t own = member(line);
  if (!graph_.is_collection()) return names_.vertex(name);
  for (std::size_t vertex = graph_.first_vertex(own); vertex < graph_.first_vertex(own + 1); ++vertex) {
    if (vertex_names(graph_, display_)[vertex] == name) return static_cast<VertexId>(vertex);
  }
  throw Untrue(fmt::format("its graph has no vertex {}", excerpt(name)));
}

}  // namespace adit
