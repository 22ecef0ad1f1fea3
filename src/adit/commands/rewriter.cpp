#include "adit/commands/rewriter.hpp"

#include "adit/base/parallel.hpp"
#include "adit/commands/process.hpp"

namespace adit::commands {
namespace {

/// Its fields, each after the derived ones that go before it.
std::vector<std::string> columns_of(const Unpacked& pattern) {
  std::vector<std::string> columns;
  const std::span<const FieldName> known = pattern.book->fields;
  pattern.fields().visit_until([&](FieldName field, Values /*value*/) {
    if (field.is_derived) return false;
    const auto own = std::ranges::find(known, field.name, &FieldName::name);
    auto first = own;
    while (own != known.end() && first != known.begin() && first[-1].is_derived) --first;
    for (; first != own; ++first) columns.emplace_back(first->name);
    return columns.emplace_back(field.name), false;
  });
  return columns;
}

}  // namespace

const Renderer& Rewriter::renderer_for(const Unpacked& pattern) {
  const std::lock_guard lock(mutex_);
  const Codebook& book = *pattern.book;
  return renderers_.try_emplace(&book, book.codec, book, source_.graph, source_.mined_with.names, format_, columns_)
      .first->second;
}

void Rewriter::write(std::span<const run::Placed> wave, std::string_view measure_field) {
  const auto with = [&](const run::Placed& placed, auto use) {
    source_.patterns.with(placed.index, [&](Unpacked pattern) {
      if (placed.surprise) pattern.set(*placed.surprise, measure_field);
      use(pattern);
    });
  };
  if (format_ == Format::csv && columns_.empty() && !wave.empty()) {
    with(wave[0], [&](const Unpacked& first) {
      // The patterns of a list may have different vertices.
      const bool is_list = !source_.mined_with.texts.empty() && !first.fields().find("matches");
      columns_ = is_list ? source_.definition->columns(source_.graph, source_.mined_with.texts) : columns_of(first);
      output_.write(csv_header(columns_));
    });
  }
  std::vector<std::pair<std::shared_ptr<const Codebook>, std::string>> made(wave.size());
  run_as_one_wave(wave.size(), [&](std::size_t i) {
    with(wave[i], [&](Unpacked& each) {
      made[i] = {each.book, sink_ != nullptr ? std::move(each.record) : renderer_for(each).text_of(each.record)};
    });
  });
  const Layout layout = layout_of(format_, source_.definition->codec(), output_);
  for (const auto& [book, bytes] : made) {
    if (layout.is_numbered()) output_.write(layout.before_number + std::to_string(++written_) + layout.after_number);
    sink_ != nullptr ? sink_(book, bytes) : output_.write(bytes);
  }
  source_.patterns.release();
}

void Rewriter::finish() {
  if (format_ != Format::csv || !columns_.empty()) return;
  if (source_.mined_with.has_thresholds)
    columns_ = source_.definition->columns(source_.graph, source_.mined_with.texts);
  output_.write(csv_header(columns_));
}

Command save_command() {
  std::vector<Option> options = table_of<MiningParams>();
  std::erase_if(options, [](const Option& option) { return option.name != "output" && option.name != "format"; });
  return {.name = "save", .options = std::move(options), .shared = table_of<ProcessParams>()};
}

void save_result(const Arguments& arguments, const MinedResult& result, const FrontEnd& front) {
  const Format format = output_format(arguments, result.definition->codec().write_lg != nullptr);
  const auto claim = claim_output(arguments);
  arguments.sources.add(result.graph.origin.sources);
  Output output(arguments);
  Rewriter rewriter(result, output, format);
  const std::vector<std::size_t> blocks = result.patterns.blocks(4096, 16 << 20);
  for (std::size_t block = 0; block + 1 < blocks.size(); ++block) {
    if (front.search.wants_stop()) throw Interrupted{};
    std::vector<run::Placed> wave;
    for (std::size_t index = blocks[block]; index < blocks[block + 1]; ++index) wave.push_back({index});
    rewriter.write(wave);
  }
  rewriter.finish();
  if (!result.account) return output.commit();
  const Description description{kAccountEnding, [&] { return result.account->json; }};
  result.account->complete ? output.commit(description) : output.commit_partial(front, description);
}

std::string as_json_lines(const HeldResult& held, const Graph& graph, bool names) {
  std::map<const Codebook*, const Renderer> renderers;
  Pen lines;
  held.for_each([&](const Codebook& book, std::string_view record) {
    renderers.try_emplace(&book, book.codec, book, graph, names, Format::jsonl).first->second.render(record, lines);
  });
  return std::string(lines.view());
}

}  // namespace adit::commands
