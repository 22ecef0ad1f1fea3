#include "adit/commands/account.hpp"

#include <filesystem>

#include "adit/base/json_writer.hpp"
#include "adit/commands/command_line.hpp"
#include "adit/io/source/input.hpp"
#include "adit/patterns/json.hpp"
#include "adit/run/findings.hpp"

namespace adit::commands {
namespace {

const Vocabulary kSpelledOut;

/// The report's page reads these from the text itself.
void check_shown_fields(const Fields& json) {
  for (const char* phase : {"load", "prepare", "mine", "merge", "total"}) json["seconds"][phase].real();
  Values ranks = json["ranks"];
  if (ranks.list() == 0) throw Malformed("the field 'ranks' is empty");
  for (; !ranks.empty(); ranks.take()) ranks["threads"].real(), ranks["busy_seconds"].real();
}

}  // namespace

Account parse_account(const std::string& path, std::string text) {
  Account account{path, std::move(text)};
  try {
    const std::string record = pack_json(account.json);
    const Fields json(record, kSpelledOut);
    if (json["format_version"].whole() > kAccountVersion)
      throw InputError(printable(path), 0, "a newer Adit wrote this", "use that version");
    account.miner = json["miner"].text();
    if (!run::result_kind_named(account.miner)) throw Malformed(excerpt(account.miner) + " is not a miner");
    Values options = json["options"];
    for (options.map(); !options.empty();) {
      const std::string name(options.text());
      const bool is_text = options.tag() == Tag::text;
      if (is_text || options.flag()) account.options[name] = is_text ? options.text() : "true";
    }
    account.command = json["command"].texts();
    if (json.find("texts")) account.texts = json["texts"].texts();
    if (json.find("remarks")) account.remarks = json["remarks"].texts();
    account.graph_path = json["graph"]["path"].text();
    if (json["graph"].find("form")) account.graph_form = json["graph"]["form"].text();
    account.graph_checksum = json["graph"]["checksum"].text();
    account.directed = json["graph"]["directed"].flag();
    account.complete = json["complete"].flag();
    account.patterns = json["patterns"].whole();
    if (json.find("tested")) account.tested = json["tested"].whole();
    if (json.find("tested_from_support")) account.tested_from_support = json["tested_from_support"].whole();
    if (json.find("stopped_by")) account.stopped_by = json["stopped_by"].text();
    account.is_of_rank = json.find("rank").has_value();
    if (account.is_of_rank) account.knows_options = json["rank"]["knows_options"].flag();
    check_shown_fields(json);
  } catch (const Malformed& error) {
    throw InputError(printable(path), 0, error.what(), "copy this account of the run again, or move it away");
  }
  return account;
}

std::string account_for_page(const Account& account) {
  const std::string record = pack_json(account.json);
  const Fields whole(record, kSpelledOut);
  Packer shown;
  // The same findings give the same page.
  if (!account.remarks.empty())
    return Json::object({{"complete", account.complete}, {"remarks", Json::list(account.remarks, printable)}}).text;
  shown.begin().field("command").add(Tag::list, account.command.size());
  for (const std::string& word : with_own_names(account.command)) shown.text(word);
  Values options = whole["options"];
  for (shown.field("options").add(Tag::map, options.map()); !options.empty();) {
    const std::string name(options.text());
    shown.text(name);
    options.tag() == Tag::text ? shown.text(with_own_name(name, options.text())) : shown.packed(options.take().bytes());
  }
  for (const char* name : {"version", "complete", "stopped_by", "resumed", "patterns", "seconds", "ranks"}) {
    if (const std::optional<Values> value = whole.find(name)) shown.field(name).packed(value->bytes());
  }
  return Renderer({.names_vertices = false}, kSpelledOut, {}, false, Format::jsonl).text_of(shown.bytes());
}

bool is_of_stopped_run(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  try {
    return !Fields(pack_json(File::open(path).read_all()), kSpelledOut)["complete"].flag();
  } catch (const Malformed&) {
    return false;
  }
}

std::optional<Account> find_account(const std::string& result_path, const Sources& sources) {
  for (const std::string_view base : {std::string_view(result_path), without_compression_suffix(result_path)}) {
    const std::string path = std::string(base) + ".run.json";
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) continue;
    return parse_account(path, std::string(read_text(open_single_file(path, sources, "", "unpack it")).text()));
  }
  return std::nullopt;
}

}  // namespace adit::commands
