#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "adit/base/sources.hpp"
namespace adit::commands {

constexpr int kAccountVersion = 1;

/// What FILE.run.json says of the run that wrote FILE.
struct Account {
  std::string path;
  /// The whole file.
  std::string json;
  std::string miner;
  /// As they would be typed; "true" for a flag.
  std::map<std::string, std::string> options;
  std::vector<std::string> command;
  /// The patterns that it was given.
  std::vector<std::string> texts;
  /// Of an exploration.
  std::vector<std::string> remarks;
  std::string graph_path;
  /// Empty if the account does not say.
  std::string graph_form;
  std::string graph_checksum;
  bool directed = true;
  bool complete = true;
  std::uint64_t patterns = 0;
  /// By a test of significance; else zero.
  std::uint64_t tested = 0;
  std::uint64_t tested_from_support = 0;
  /// Why it is not complete.
  std::string stopped_by;
  /// False after `rank` of a result that had no account.
  bool knows_options = true;
  bool is_of_rank = false;
};

/// `path` is for messages. Throws InputError if it is damaged.
Account parse_account(const std::string& path, std::string text);

/// The account beside a result, or beside what it was before it was compressed. Throws InputError if it is damaged.
std::optional<Account> find_account(const std::string& result_path, const Sources& sources);

/// Only the fields that a report shows, and no more of a path than its last name.
std::string account_for_page(const Account& account);

/// Whether the file at `path` is the account of a run that was stopped.
bool is_of_stopped_run(const std::string& path);

}  // namespace adit::commands
