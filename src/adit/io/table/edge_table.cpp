// Threads look up the names of a chunk's rows. Rows with a new name wait their turn, so that numbers follow the file.

#include <fmt/format.h>

#include <deque>

#include "adit/base/decimal.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/io/table/schema.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

using Verdict = EdgeRules::Verdict;

/// Sums of one byte vectorise, which those of std::count do not.
std::size_t line_ends_in(std::string_view text) {
  constexpr std::size_t kBlock = 240;
  std::size_t count = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    std::uint8_t own = 0;
    for (std::size_t i = 0; i < kBlock; ++i) own = static_cast<std::uint8_t>(own + (text[i] == '\n' ? 1 : 0));
    count += own;
  }
  return count + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

/// A row that has been judged. Its graph is kAbsent if that is new.
struct EdgeRow {
  [[gnu::always_inline]] EdgeRow(const CsvReader& reader, const Schema& schema, const EdgeRules& rules,
                                 const Reading& reading, std::string& spare, EdgeTally& tally)
      : edge{reader.cells()[schema[Role::kSource]], reader.cells()[schema[Role::kTarget]]}, text(reader.row()) {
    const auto cells = reader.cells();
    if (schema[Role::kGraph] != kNoColumn) edge.graph = reading.graphs.find(cells[schema[Role::kGraph]]);
    if (schema[Role::kTime] != kNoColumn) time = cells[schema[Role::kTime]];
    if (schema[Role::kDirection] != kNoColumn)
      is_two_way = direction_named(cells[schema[Role::kDirection]]) == Direction::kUndirected;
    if (!rules.is_idle()) judge(reader, schema, rules, reading, spare, tally);
  }

  void judge(const CsvReader& reader, const Schema& schema, const EdgeRules& rules, const Reading& reading,
             std::string& spare, EdgeTally& tally) try {
    if (schema.is_repeated_by(reader)) return;
    // What gives no edge says nothing of those that do.
    EdgeTally unused;
    const bool is_edge =
        (edge.source != edge.target || reading.has_sides) && !reading.conventions.is_missing(edge.target);
    verdict = rules.judge(reader.cells(), edge.label, spare,
                          is_edge || reading.conventions.is_early_reading ? tally : unused);
  } catch (const Incomparable& fault) {
    reader.fail(fault.cause, fault.remedy);
  }

  NamedEdge edge;
  std::string_view text;
  std::string_view time;
  /// In a log, among the times of its chunk.
  TimeId event_time = kAbsent;
  bool is_two_way = false;
  Verdict verdict = Verdict::kEdge;
};

[[gnu::always_inline]] inline void add_edge(const EdgeRow& row, VertexId source, VertexId target, std::uint32_t tag,
                                            EntryBlock& edges, EntryBlock& reverses) {
  edges.add(source, target, tag);
  if (row.is_two_way) reverses.add(target, source, tag);
  if (row.event_time == kAbsent) return;
  edges.times.push_back(row.event_time);
  if (row.is_two_way) reverses.times.push_back(row.event_time);
}

/// What a thread makes of a chunk. It changes nothing else.
class EdgeChunk {
 public:
  EdgeChunk(CsvReader rows, const Schema& schema, const EdgeRules& rules, const Reading& reading)
      : reading_(&reading), has_times_(schema[Role::kTime] != kNoColumn && reading.dynamic) {
    known.entries.reserve(line_ends_in(rows.unread()) + 1);
    if (reading.is_log) known.times.reserve(known.entries.capacity());
    std::string spares[CsvReader::kRowsKept];
    // The first waits too, so that it is the first of the builder's edges.
    if (rows.next()) {
      const EdgeRow first(rows, schema, rules, reading, spares[0], tally);
      postpone(first.text);
      if (has_times_) times.intern(first.time);
      if (reading.is_log) waiting_times.push_back(time_of(first, rows, schema));
    }
    const bool in_batches = reading.builder.ids().is_far() && schema[Role::kGraph] == kNoColumn && !reading.has_sides;
    if (rules.is_idle() && look_up_numbers(rows, schema)) return;
    std::string ids[2];
    while (rows.next()) {
      EdgeRow row(rows, schema, rules, reading, spares[batch_.size()], tally);
      if (has_times_ && !is_digits(row.time)) times.intern(row.time);
      row.event_time = time_of(row, rows, schema);
      if (reading.has_sides) {
        row.edge.source = ids[0].assign(kSides[0]).append(row.edge.source);
        row.edge.target = ids[1].assign(kSides[1]).append(row.edge.target);
      }
      in_batches ? batch_.push_back(row) : look_up(row);
      if (in_batches && (batch_.size() == CsvReader::kRowsKept || !rows.do_cells_last())) look_up_batch();
    }
    look_up_batch();
    comments = rows.comments_skipped();
    event_times.parse(reading.conventions);
  }

  /// With snapshots in place of labels, if there are any.
  EntryBlock known;
  EntryBlock reverses;
  /// In a log, the rows that have waited.
  EntryBlock late;
  /// Runs of whole rows.
  std::vector<std::string_view> waiting;
  /// In a log, one for each of those rows.
  std::deque<TimeId> waiting_times;
  std::size_t comments = 0;
  EdgeTally tally;
  /// In the order of their first appearance, but for plain numbers.
  Interner times;
  ChunkTimes event_times;

 private:
  [[gnu::always_inline]] TimeId time_of(const EdgeRow& row, const CsvReader& reader, const Schema& schema) {
    const bool has_none = !reading_->is_log || row.verdict != Verdict::kEdge || schema.is_repeated_by(reader);
    return has_none ? kAbsent : event_times.add(row.time, row.text.data());
  }

  void postpone(std::string_view row) {
    if (waiting.empty() || waiting.back().data() + waiting.back().size() != row.data()) return waiting.push_back(row);
    waiting.back() = {waiting.back().data(), waiting.back().size() + row.size()};
  }

  [[gnu::always_inline]] void look_up(const EdgeRow& row) {
    const GraphBuilder& builder = reading_->builder;
    add(row, builder.find_vertex(row.edge.source, row.edge.graph),
        builder.find_vertex(row.edge.target, row.edge.graph));
  }

  [[gnu::always_inline]] void add(const EdgeRow& row, VertexId source, VertexId target) {
    if (row.verdict == Verdict::kUnwanted) return void(++tally.unwanted);
    const GraphBuilder& builder = reading_->builder;
    const bool has_tag = has_times_ || (!row.edge.label.empty() && !reading_->dynamic && row.verdict == Verdict::kEdge);
    const std::uint32_t tag = !has_tag     ? kAbsent
                              : has_times_ ? reading_->times.find(row.time)
                                           : builder.find_label(row.edge.label);
    if (source == kAbsent || target == kAbsent || (has_tag && tag == kAbsent)) {
      if (reading_->is_log) waiting_times.push_back(row.event_time);
      return postpone(row.text);
    }
    if (row.verdict == Verdict::kZero) return void(++tally.zeros);
    add_edge(row, source, target, tag, known, reverses);
  }

  /// For a frame whose rows are no more than two whole numbers, which need not be spelled. False for any other table.
  bool look_up_numbers(const CsvReader& rows, const Schema& schema) {
    const Frame* const frame = rows.file().frame();
    const Interner& ids = reading_->builder.ids();
    const bool has_more = std::min({schema[Role::kGraph], schema[Role::kTime], schema[Role::kDirection]}) != kNoColumn;
    if (frame == nullptr || has_more || reading_->has_sides || ids.size() == 0) return false;
    const auto* const sources = std::get_if<std::vector<std::int64_t>>(&frame->columns[schema[Role::kSource]].cells);
    const auto* const targets = std::get_if<std::vector<std::int64_t>>(&frame->columns[schema[Role::kTarget]].cells);
    if (sources == nullptr || targets == nullptr) return false;
    const auto find = [&](std::int64_t id) {
      return id < 0 ? ids.find(std::to_string(id)) : ids.find_decimal(static_cast<std::uint64_t>(id));
    };
    for (const char& line : rows.unread()) {
      const auto row = static_cast<std::size_t>(&line - rows.file().text().data()) - 1;
      const VertexId source = find((*sources)[row]);
      const VertexId target = find((*targets)[row]);
      source == kAbsent || target == kAbsent ? postpone({&line, 1}) : known.add(source, target);
    }
    return true;
  }

  void look_up_batch() {
    static_assert(2 * CsvReader::kRowsKept <= Interner::kMostAtOnce);
    std::string_view names[Interner::kMostAtOnce];
    VertexId numbers[Interner::kMostAtOnce];
    std::size_t count = 0;
    for (const EdgeRow& row : batch_) names[count++] = row.edge.source, names[count++] = row.edge.target;
    if (count > 0) reading_->builder.ids().find_all({names, count}, numbers);
    for (std::size_t i = 0; 2 * i < count; ++i) add(batch_[i], numbers[2 * i], numbers[2 * i + 1]);
    batch_.clear();
  }

  const Reading* reading_;
  bool has_times_;
  std::vector<EdgeRow> batch_;
};

/// For an end that is a word for a missing value, and no listed vertex. NA is also Namibia, and null a word.
void check_missing_end(const CsvReader& row, std::string_view word, bool is_source, std::string_view other,
                       const Reading& reading) {
  const bool is_cut = !row.row().ends_with('\n');
  if (word.empty() && (is_cut || (!reading.conventions.is_missing_given && row.file().frame() == nullptr))) {
    row.fail("this edge lacks an end", is_cut ? "complete it, or check whether the file is cut short"
                                              : "complete it; or give `missing` NA if such a row is only a vertex"_msg);
  }
  if (word.empty() || reading.conventions.is_missing_given || !reading.vertex_list.empty()) return;
  const auto is_all = [](std::string_view text, char least, char most) {
    return std::ranges::all_of(text, [=](char letter) { return letter >= least && letter <= most; });
  };
  const bool is_like_other = word.size() == other.size() && is_all(other, 'A', 'Z');
  if (parse_decimal(other) || reading.conventions.is_missing(other)) return;
  if (!is_all(word, 'a', 'z') && !(is_all(word, 'A', 'Z') && (is_source || is_like_other))) return;
  row.fail(fmt::format("the end {} could be a name, or stand for none", excerpt(word)),
           fmt::format("give `missing` {} if the row is only a vertex, or `missing` '' if it is an edge"_msg, word));
}

void add_row(const CsvReader& reader, const Schema& schema, const EdgeRules& rules, EdgeChunk& chunk,
             Reading& reading) {
  const TimeId event_time = reading.is_log ? chunk.waiting_times.front() : kAbsent;
  if (reading.is_log) chunk.waiting_times.pop_front();
  if (schema.is_repeated_by(reader)) return;
  std::string spare;
  EdgeRow row(reader, schema, rules, reading, spare, reading.tally);
  if (row.verdict == Verdict::kUnwanted) return void(++reading.tally.unwanted);
  const GraphId graph = reading.graph_in(reader, schema[Role::kGraph]);
  const auto vertex = [&](std::size_t side, std::string_view id, std::string_view other) {
    const Conventions& conventions = reading.conventions;
    if (conventions.is_missing(id) && (id.empty() || !conventions.is_early_reading) &&
        reading.builder.find_vertex(std::string(reading.has_sides ? kSides[side] : "").append(id), graph) == kAbsent) {
      return check_missing_end(reader, id, side == 0, other, reading), kAbsent;
    }
    return reading.has_sides ? reading.side_vertex(side, id) : reading.builder.vertex(id, graph);
  };
  const VertexId source = vertex(0, row.edge.source, row.edge.target);
  const VertexId target = vertex(1, row.edge.target, row.edge.source);
  const TimeId time = schema[Role::kTime] == kNoColumn || reading.is_log
                          ? kAbsent
                          : reading.time(row.time, reader.file(), row.text.data());
  if (source == kAbsent || target == kAbsent) return void(++reading.tally.lone_ends);
  if (row.verdict == Verdict::kZero) return void(++reading.tally.zeros);
  if (time != kAbsent) return reading.snapshots.add_edge(source, target, time);
  if (reading.is_log) {
    row.event_time = event_time;
    return add_edge(row, source, target, reading.builder.label(row.edge.label), chunk.late, chunk.reverses);
  }
  reading.add_edge(source, target, row.edge.label, row.is_two_way ? Direction::kUndirected : Direction::kUnstated);
}

void check_graph_column(const TextFile& file, bool has_column, const Reading& reading) {
  const GraphBuilder& builder = reading.builder;
  if (!has_column && builder.graph_count() > 1)
    file.fail("the vertices are in several graphs, but the edges name none", "add a 'graph' column here too");
  if (has_column && builder.graph_count() == 0 && builder.vertex_count() > 0)
    file.fail("the edges name their graphs, but the vertices do not", "give the vertex table a 'graph' column too");
  if (has_column && reading.has_sides) file.fail("a collection cannot have sides", "leave out `form`"_msg);
}

}  // namespace

void read_edge_table(const Schema& schema, Reading& reading) {
  const TextFile& file = schema.rows.file();
  const EdgeRules rules = reading.rules_for(schema);
  check_graph_column(file, schema[Role::kGraph] != kNoColumn, reading);

  std::size_t comments = 0;
  std::optional<TextFile> later;
  for (CsvReader reader = schema.rows;;) {
    const TextFile& part = reader.file();
    const std::vector<std::string_view> texts = reader.chunks();
    std::vector<std::optional<EdgeChunk>> chunks(texts.size());
    const auto look_up = [&](std::size_t i) { chunks[i] = EdgeChunk(reader.over(texts[i]), schema, rules, reading); };
    const auto add = [&](std::size_t i) {
      EdgeChunk chunk = std::exchange(chunks[i], {}).value();
      for (const std::string_view run : chunk.waiting) {
        for (CsvReader rows = reader.over(run); rows.next();) add_row(rows, schema, rules, chunk, reading);
      }
      if (reading.is_log) {
        const TimeId first = reading.clock.append(chunk.event_times, part, reading.conventions);
        for (EntryBlock* block : {&chunk.late, &chunk.known, &chunk.reverses}) {
          for (TimeId& time : block->times) time += first;
        }
        reading.builder.add_edges(std::move(chunk.late));
      }
      schema[Role::kTime] == kNoColumn || reading.is_log ? reading.builder.add_edges(std::move(chunk.known))
                                                         : reading.snapshots.add_edges(std::move(chunk.known));
      reading.reverses.push_back(std::move(chunk.reverses));
      comments += chunk.comments;
      reading.tally += chunk.tally;
      for (std::size_t time = 0; time < chunk.times.size(); ++time)
        reading.times.follow_edges(reading.times.find(chunk.times.names()[time]), file);
      part.release(texts[i]);
    };
    run_in_waves(texts.size(), look_up, add, later.has_value());
    if (!part.has_more()) break;
    const char* const end = texts.empty() ? reader.unread().data() : texts.back().data() + texts.back().size();
    later = part.next_part({end, part.text().data() + part.text().size()});
    reader = reader.over(*later);
    if (!reader.do_marks_start_ids() &&
        do_marks_start_ids(*later, reading.conventions, reading.given_form != nullptr)) {
      if (comments > 0)
        file.fail("some ids start with # or %, as do lines that were taken for comments", "unpack it first");
      reader.take_marks_for_ids();
    }
  }
  if (later) later->note_doubts(reading.notes);
  if (comments > 0)
    reading.notes.push_back(
        fmt::format("{}: skipped {} among the edges", file.name(), counted(comments, "comment line")));
}

}  // namespace adit
