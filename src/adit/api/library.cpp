#include "adit/api/library.hpp"

#include <cstdio>

#include "adit/base/decimal.hpp"
#include "adit/base/parallel.hpp"
#include "adit/commands/command_line.hpp"
#include "adit/commands/inspection.hpp"
#include "adit/commands/process.hpp"
#include "adit/commands/ranking.hpp"
#include "adit/commands/rewriter.hpp"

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

Arguments arguments_for(const Command& command, std::vector<std::string> operands, const Options& options) {
  Arguments arguments(command, commands::miner_commands());
  arguments.operands = arguments.words = std::move(operands);
  std::vector<std::string> turned_off;
  for (const auto& [keyword, value] : options) {
    const bool* const flag = std::get_if<bool>(&value);
    const bool is_undirected = keyword == "directed" && flag != nullptr && !*flag;
    const std::string name = is_undirected ? "undirected" : replaced(keyword, '_', '-');
    const Option* option = arguments.option(name);
    if (option == nullptr)
      throw InputError("there is no option " + excerpt(keyword), arguments.remedy_for_unknown(name));
    if (option->is_flag() != (flag != nullptr)) {
      throw InputError(marked(name) + " has the wrong kind of value",
                       "give it " + std::string(option->is_flag() ? "true or false" : option->placeholder));
    }
    if (flag != nullptr && !*flag && !is_undirected) {
      turned_off.push_back(name);
      continue;
    }
    arguments.set(*option, as_given(value));
    arguments.words.push_back(commands::as_one_word(*option, arguments.text(name)));
  }
  arguments.read_config();
  for (const std::string& name : turned_off) arguments.values.erase(name);
  arguments.refuse_conflicts();
  return arguments;
}

}  // namespace

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list = commands::miner_commands();
    const Command reading{.name = "import",
                          .options = {{"hierarchy", "FILE", "a table of child and parent, over the attributes"}},
                          .shared = commands::with_input_options()};
    const Command opening{
        .name = "read", .options = commands::with_result_options({}), .shared = commands::with_input_options()};
    list.insert(list.end(), {reading, opening, commands::explore_command(), commands::rank_command(),
                             commands::report_command(), commands::covers_command(), commands::verify_command(),
                             commands::save_command(), commands::shuffle_command()});
    return list;
  }();
  return all;
}

std::unique_lock<std::recursive_mutex> lock_hdf5() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

std::string as_keyword(std::string_view option) {
  return "`" + replaced(std::string(option == "o" ? "output" : option), '-', '_') + "`";
}

Library::Library(const Callbacks& callbacks, Speller spell)
    : front{.spell = std::move(spell), .stop_name = "cancellation"} {
  front.note = [&](const Diagnostic& said) {
    const std::string text = spelled(said.text, front.spell);
    if (said.level == Diagnostic::Level::note) return callbacks.on_note ? callbacks.on_note(text) : void();
    callbacks.on_warning ? callbacks.on_warning(text)
                         : void(std::fputs(("adit: warning: " + text + "\n").c_str(), stderr));
  };
  if (callbacks.on_progress) {
    front.search.on_progress = [&](Progress progress) {
      progress.hold_up = spelled(progress.hold_up, front.spell);
      callbacks.on_progress(progress);
    };
  }
  if (callbacks.should_cancel) front.search.wants_stop = std::cref(callbacks.should_cancel);
}

void Library::call(std::string_view command, std::vector<std::string> operands, const Options& options,
                   const std::function<void(const Arguments&)>& work) const {
  try {
    const Arguments arguments = arguments_for(command_named(command, commands()), std::move(operands), options);
    with_threads(commands::thread_count(arguments), [&] { work(arguments); });
  } catch (const InputError& error) {
    throw InputError(spelled(error.what(), front.spell));
  } catch (const SystemError& error) {
    throw SystemError(spelled(error.what(), front.spell));
  } catch (const Interrupted&) {
    throw SystemError("the call was cancelled");
  }
}

std::shared_ptr<const Graph> Library::load(const std::string& path, const Options& options,
                                           const std::function<Input()>& input) const {
  Options all = options;
  if (input) all.insert_or_assign("separator", "comma");
  return call("import", {path}, all, [&](const Arguments& arguments) {
    const auto lock = input ? std::unique_lock<std::recursive_mutex>() : lock_hdf5();
    return std::make_shared<const Graph>(
        commands::load_graph(arguments, front, input ? std::optional(input()) : std::nullopt).graph);
  });
}

}  // namespace adit::api
