#pragma once

#include <map>
#include <span>

#include "adit/base/sources.hpp"
#include "adit/options/option.hpp"

namespace adit {

class Arguments;

/// How many letters must be added, dropped or changed to make one the other.
std::size_t edit_distance(std::string_view a, std::string_view b);

struct Command {
  std::string_view name;
  std::string_view summary;
  /// Such as GRAPH. The last may be in brackets, and can then be left out, or with dots, be repeated.
  std::vector<std::string_view> operands;
  std::vector<Option> options;
  /// Those that other commands have too.
  std::vector<Option> shared;
  std::string_view example;
  /// Returns the exit code. Null for a job, which runs on all ranks.
  int (*run)(const Arguments&) = nullptr;
  /// Whether words after -- are a miner's options, rather than operands.
  bool takes_miner_options = false;
  bool is_miner = false;

  [[nodiscard]] std::vector<Option> all_options() const;
};

/// What a command was given, through any front end. Every fault throws InputError, naming the option and where it was
/// set.
class Arguments {
 public:
  /// `known` are the front end's commands, for advice.
  Arguments(const Command& own, std::span<const Command> known)
      : command(own), commands(known), options(own.all_options()) {}
  /// Null if the command has no such option.
  [[nodiscard]] const Option* option(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const { return values.contains(name); }
  /// As given, or the default, or else empty.
  [[nodiscard]] std::string text(std::string_view name) const;
  /// The place of the given value among `choices`.
  [[nodiscard]] std::size_t choice(std::string_view name, std::string_view choices) const;

  /// Checks and stores what was given for the options of `Params`.
  template <class Params>
  [[nodiscard]] Params read() const {
    Params params;
    store(params.options());
    return params;
  }
  /// The same for options that are bound already.
  void store(const std::vector<Option>& bound) const;
  /// Does `check`, and says of a BadOption how it was given.
  void explaining(const std::function<void()>& check) const;

  void set(const Option& option, Given value);
  /// Adds the settings of the file that --config names, if any, that have not been made.
  void read_config();
  void refuse_conflicts() const;
  /// `example` is a value to suggest.
  void require(std::string_view name, std::string_view example) const;
  [[noreturn]] void reject(std::string_view name, std::string_view cause, std::string_view remedy) const;
  [[nodiscard]] std::string remedy_for_unknown(std::string_view name) const;

  const Command& command;
  std::span<const Command> commands;
  std::vector<Option> options;
  std::vector<std::string> operands;
  std::map<std::string, Given, std::less<>> values;
  /// The whole command line, and the part of it from -- on, for a command that takes a miner's options.
  std::vector<std::string> words;
  std::vector<std::string> miner_words;
  /// Set if a miner's options were given. It reads them, once that miner is known.
  std::function<Arguments(const Command& miner)> miner_options;
  /// All that the command has read so far.
  Sources sources;
};

/// Throws InputError, with a suggestion, if there is none.
const Command& command_named(std::string_view name, std::span<const Command> commands);

}  // namespace adit
