#include "adit/api/library_door.hpp"

#include <cstdio>
#include <mutex>

#include "adit/base/decimal.hpp"
#include "adit/base/parallel.hpp"

namespace adit::api {
namespace {

std::string replaced(std::string text, char from, char to) {
  std::ranges::replace(text, from, to);
  return text;
}

Given as_given(const OptionValue& value) {
  if (const auto* number = std::get_if<double>(&value)) return {shortest_decimal(*number)};
  if (const auto* list = std::get_if<std::vector<std::string>>(&value)) return Given::of_list(*list);
  return {std::holds_alternative<bool>(value) ? "true" : std::get<std::string>(value)};
}

Arguments arguments_for(const Command& command, const std::string& path, const Options& options) {
  Arguments arguments(command, run::miner_commands());
  arguments.operands = arguments.words = {path};
  std::vector<std::string> turned_off;
  for (const auto& [spelled, value] : options) {
    const bool* const flag = std::get_if<bool>(&value);
    const bool is_undirected = spelled == "directed" && flag != nullptr && !*flag;
    const std::string name = is_undirected ? "undirected" : replaced(spelled, '_', '-');
    const Option* option = arguments.option(name);
    if (option == nullptr)
      throw InputError("there is no option " + excerpt(spelled), arguments.remedy_for_unknown(name));
    if (option->is_flag() != (flag != nullptr)) {
      throw InputError("--" + name + " has the wrong kind of value",
                       "give it " + std::string(option->is_flag() ? "true or false" : option->placeholder));
    }
    if (flag != nullptr && !*flag && !is_undirected) {
      turned_off.push_back(name);
      continue;
    }
    arguments.set(*option, as_given(value));
    arguments.words.push_back("--" + name + (flag != nullptr ? "" : "=" + arguments.text(name)));
  }
  arguments.read_config();
  for (const std::string& name : turned_off) arguments.values.erase(name);
  arguments.refuse_conflicts();
  return arguments;
}

/// Miners render JSON Lines, perhaps in pieces. This hands on each whole line as a pattern.
class CallbackSink : public Sink {
 public:
  CallbackSink(results::PatternKind kind, const std::function<void(const std::any&)>& take)
      : kind_(kind), take_(take) {}

  void add_pattern(std::string_view text) override { add_text(text); }
  void add_text(std::string_view text) override {
    if (!(line_ += text).ends_with('\n')) return;
    if (take_) take_(results::parse_line(line_, {&kind_, 1}).pattern);
    line_.clear();
  }

 private:
  results::PatternKind kind_;
  const std::function<void(const std::any&)>& take_;
  std::string line_;
};

}  // namespace

LibraryDoor::LibraryDoor(const Callbacks& callbacks, Spellings spellings)
    : callbacks_(callbacks),
      spellings_(std::move(spellings)),
      door_{.note = [this](std::string_view text) { note(text); }, .stop_name = "cancellation"} {
  if (callbacks.on_progress) {
    door_.search.on_progress = [this](Progress progress) {
      progress.hold_up = respelled(progress.hold_up);
      callbacks_.on_progress(progress);
    };
  }
  if (callbacks.should_cancel) door_.search.wants_stop = std::cref(callbacks.should_cancel);
}

/// Users' text is in quotes or in a path, and stays as it is.
std::string LibraryDoor::respelled(std::string_view message) const {
  std::string out;
  while (!message.empty()) {
    std::size_t size = 1;
    const bool starts_word = out.empty() || out.back() == ' ' || out.back() == '(';
    if (starts_word && message.starts_with("--")) {
      size = std::min(message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-"), message.size());
      const std::string name(message.substr(2, size - 2));
      const std::string spelled = spellings_.contains(name) ? spellings_.at(name) : replaced(name, '-', '_');
      out += name == "help" ? "--help" : "`" + spelled + "`";
    } else {
      if (starts_word && message[0] == '\'') size = std::min(message.find('\'', 1), message.size());
      out += message.substr(0, size);
    }
    message.remove_prefix(size);
  }
  return out;
}

template <class Call>
auto LibraryDoor::respelling_errors(Call call) const {
  try {
    return call();
  } catch (const InputError& error) {
    throw InputError(respelled(error.what()));
  } catch (const SystemError& error) {
    throw SystemError(respelled(error.what()));
  }
}

void LibraryDoor::note(std::string_view text) const {
  constexpr std::string_view kWarning = "warning: ";
  if (!text.starts_with(kWarning)) return callbacks_.on_note ? callbacks_.on_note(respelled(text)) : void();
  if (callbacks_.on_warning) return callbacks_.on_warning(respelled(text.substr(kWarning.size())));
  std::fputs(("adit: " + respelled(text) + "\n").c_str(), stderr);
}

std::shared_ptr<const Graph> LibraryDoor::load(const std::string& path, const Options& options,
                                               std::optional<Input> input) const {
  static const Command reading{
      .name = "import", .options = {{"hierarchy", "FILE"}}, .shared = run::with_input_options()};
  // HDF5 may not be safe across threads.
  static std::recursive_mutex one_at_a_time;
  const std::lock_guard lock(one_at_a_time);
  return respelling_errors([&] {
    const Arguments arguments = arguments_for(reading, path, options);
    std::shared_ptr<const Graph> graph;
    with_threads(run::thread_count(arguments), [&] {
      graph = std::make_shared<const Graph>(run::load_graph(arguments, door_, std::move(input)).graph);
    });
    return graph;
  });
}

RunAccount LibraryDoor::mine(std::string_view miner, const Graph& graph, const Options& options,
                             const std::function<void(const std::any&)>& take) const {
  return respelling_errors([&] {
    const Arguments arguments = arguments_for(command_named(miner, run::miner_commands()), graph.origin.path, options);
    Cluster alone;
    CallbackSink sink(run::miner_named(miner).kind, take);
    run::MiningRun mining(arguments, alone, door_,
                          arguments.has("output") || arguments.has("format") ? nullptr : &sink);
    const Outcome& outcome = mining.run(&graph);
    if (mining.forecast) return RunAccount{{0, true}, {}, mining.forecast};
    return RunAccount{{outcome.patterns, outcome.stop == Stop::none}, mining.account()};
  });
}

}  // namespace adit::api
