#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "adit/base/threshold.hpp"
#include "command.hpp"

namespace adit::cli {

/// What the user gave a command. Each typed reader throws InputError, naming the option and where it was set.
class Arguments {
 public:
  struct Value {
    std::string text;
    /// "file:line: " if it came from a configuration file.
    std::string origin;
  };

  explicit Arguments(const Command& command) : command_(command), options_(command.all_options()) {}

  [[nodiscard]] const Command& command() const { return command_; }
  /// Null if the command has no such option.
  [[nodiscard]] const Option* option(std::string_view name) const;
  [[nodiscard]] const std::vector<Option>& options() const { return options_; }
  [[nodiscard]] bool has(std::string_view name) const { return values.contains(name); }

  /// As given, or the fallback.
  [[nodiscard]] std::string text(std::string_view name) const;
  /// Throws if it is missing. `example` is a value to suggest.
  void require(std::string_view name, std::string_view example) const;
  /// UINT32_MAX, which is no bound, if it is missing and has no fallback.
  [[nodiscard]] std::uint32_t number(std::string_view name, std::uint32_t least = 1) const;
  [[nodiscard]] std::uint64_t large_number(std::string_view name, std::uint64_t least) const;
  [[nodiscard]] Fraction decimal(std::string_view name) const;
  [[nodiscard]] Threshold threshold(std::string_view name) const;
  [[nodiscard]] double seconds(std::string_view name) const;
  [[nodiscard]] std::uint64_t bytes(std::string_view name) const;
  /// Split at commas.
  [[nodiscard]] std::vector<std::string> list(std::string_view name) const;
  /// The place of the value among `choices`.
  [[nodiscard]] std::size_t choice(std::string_view name, const std::vector<std::string_view>& choices) const;
  /// Among the option's own.
  [[nodiscard]] std::size_t choice(std::string_view name) const;

  [[noreturn]] void reject(std::string_view name, std::string_view cause, std::string_view remedy) const;

  std::vector<std::string> operands;
  /// Those after --, for a command that takes a miner's options.
  std::vector<std::string> miner_words;
  std::map<std::string, Value, std::less<>> values;
  /// The whole command line.
  std::vector<std::string> words;

 private:
  const Command& command_;
  std::vector<Option> options_;
};

/// `words` are those after the command's name. Reads --config too, unless --help is among them.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

/// Adds the settings of a TOML file that the command line has not made.
void apply_config(const std::string& path, Arguments& arguments);

/// The entry of `known` that `typed` is most likely a slip for; empty if none is close.
std::string_view closest(std::string_view typed, const std::vector<std::string_view>& known);

/// What to do about an option that the command does not have.
std::string remedy_for_unknown(std::string_view name, const Arguments& arguments);

}  // namespace adit::cli
