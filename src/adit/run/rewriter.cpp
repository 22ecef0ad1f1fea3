#include "adit/run/rewriter.hpp"

#include "adit/base/parallel.hpp"

namespace adit::run {

Rewriter::Rewriter(const MinedResult& source, Output& output, Format format, Sink* sink, std::string_view measure_field)
    : source_(source),
      output_(output),
      format_(format),
      layout_(layout_of(format, output)),
      numbered_(output, layout_),
      sink_(sink != nullptr ? *sink : numbered_),
      measure_field_(measure_field),
      writer_(source.parts.make_writer(source.graph, source.setup.names)) {}

rank::Fields Rewriter::fields_of(const rank::Placed& placed) const {
  return writer_->fields(source_.file, placed.index, placed.surprise, measure_field_);
}

void Rewriter::write(std::span<const rank::Placed> patterns) {
  const results::ResultFile& file = source_.file;
  if (format_ == Format::csv && titles_.empty() && !patterns.empty()) {
    const rank::Fields row = file.with_pattern(
        patterns[0].index, [&](const results::Pattern& first) { return writer_->row(first, fields_of(patterns[0])); });
    std::string line = "pattern";
    for (const rank::Fields::Field& field : row.all) append_csv(line += ',', titles_.emplace_back(field.name));
    output_.write(line + '\n');
  }
  std::vector<std::string> texts(patterns.size());
  run_as_one_wave(patterns.size(), [&](std::size_t i) {
    texts[i] = file.with_pattern(patterns[i].index, [&](const results::Pattern& pattern) {
      return writer_->render(pattern, fields_of(patterns[i]), format_, titles_);
    });
  });
  for (const std::string& text : texts) sink_.add_pattern(text);
  file.release();
}

void Rewriter::write_all(const Door& door) {
  constexpr std::size_t kBlockPatterns = 4096;
  constexpr std::size_t kBlockBytes = 16 << 20;
  const std::vector<std::size_t> blocks = source_.file.blocks(kBlockPatterns, kBlockBytes);
  for (std::size_t block = 0; block + 1 < blocks.size(); ++block) {
    if (door.search.wants_stop()) throw Interrupted{};
    std::vector<rank::Placed> patterns;
    for (std::size_t index = blocks[block]; index < blocks[block + 1]; ++index) patterns.push_back({index});
    write(patterns);
  }
}

void Rewriter::finish() {
  if (format_ != Format::csv || !titles_.empty()) return;
  output_.write(source_.knows_options() ? source_.parts.plan(source_.mining).csv_header : "pattern\n");
}

Command save_command() {
  std::vector<Option> options = table_of<MiningParams>();
  std::erase_if(options, [](const Option& option) { return option.name != "output" && option.name != "format"; });
  return {.name = "save", .options = std::move(options), .shared = table_of<ProcessParams>()};
}

void save_result(const Arguments& arguments, const MinedResult& result, const Door& door) {
  const Format format = output_format(arguments, result.mining.command.name == Subgraph::kMiner);
  const auto claim = claim_output(arguments);
  arguments.sources.add(result.graph.origin.sources);
  Output output(arguments);
  Rewriter rewriter(result, output, format);
  rewriter.write_all(door);
  rewriter.finish();
  if (!result.account) return output.commit();
  const Description description{kAccountEnding, [&] { return result.account->json; }};
  result.account->complete ? output.commit(description) : output.commit_partial(door, description);
}

}  // namespace adit::run
