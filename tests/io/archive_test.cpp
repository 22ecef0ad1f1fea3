#include <archive.h>
#include <archive_entry.h>
#include <unistd.h>

#include "scratch.hpp"

namespace adit {
namespace {

std::string packed(const NamedFiles& files, int format, int filter) {
  std::string bytes(1 << 16, '\0');
  std::size_t size = 0;
  archive* const writer = archive_write_new();
  archive_write_set_format(writer, format);
  archive_write_add_filter(writer, filter);
  archive_write_set_bytes_in_last_block(writer, 1);
  archive_write_open_memory(writer, bytes.data(), bytes.size(), &size);
  for (const auto& [name, content] : files) {
    archive_entry* const entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, static_cast<la_int64_t>(content.size()));
    archive_write_header(writer, entry);
    archive_write_data(writer, content.data(), content.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return bytes.substr(0, size);
}

std::string compressed(const std::string& content, int filter) {
  return packed({{"data", content}}, ARCHIVE_FORMAT_RAW, filter);
}

NamedFiles folder_to_pack() {
  return {
      {"g/edges.csv", "source,target\n1,2\n"}, {"g/._edges.csv", "junk"}, {"g/vertices.csv", "id,items\n1,a\n2,b\n"}};
}

constexpr int kFilters[] = {ARCHIVE_FILTER_GZIP, ARCHIVE_FILTER_BZIP2, ARCHIVE_FILTER_XZ, ARCHIVE_FILTER_ZSTD};

TEST(Archives, AreFolders) {
  const Lines expected{"1[a]", "2[b]"};
  for (const int format : {ARCHIVE_FORMAT_TAR_USTAR, ARCHIVE_FORMAT_TAR_GNUTAR, ARCHIVE_FORMAT_ZIP}) {
    for (const int filter : {ARCHIVE_FILTER_NONE, ARCHIVE_FILTER_GZIP}) {
      EXPECT_EQ(vertices_of(read_content(packed(folder_to_pack(), format, filter)).graph), expected);
    }
  }
}

TEST(Archives, AnyFileMayBeCompressed) {
  for (const int filter : kFilters) {
    EXPECT_EQ(read_content(compressed("t # 0\nv 0 a\n", filter)).form, "gSpan");
  }
  const NamedFiles folder{{"edges.csv.gz", compressed("1,2\n", ARCHIVE_FILTER_GZIP)}, {"vertices.csv", "id,x\n1,a\n"}};
  EXPECT_EQ(vertices_of(read_folder(folder).graph), (Lines{"1[x=a]", "2[]"}));
}

TEST(Archives, NoCutGoesUnnoticed) {
  Scratch folder;
  Lines wholes{packed(folder_to_pack(), ARCHIVE_FORMAT_ZIP, ARCHIVE_FILTER_NONE)};
  for (const int filter : kFilters) wholes.push_back(compressed("source,target\n1,2\n3,4\n5,6\n", filter));
  for (const std::string& whole : wholes) {
    for (std::size_t size = 10; size < whole.size(); ++size) {
      EXPECT_TRUE(is_refused(folder.write("cut", whole.substr(0, size)), "cut short")) << whole.substr(0, 3) << size;
    }
  }
  const std::string tar = packed(folder_to_pack(), ARCHIVE_FORMAT_TAR_USTAR, ARCHIVE_FILTER_NONE);
  for (std::size_t size = 512; size <= 3072; size += 256) {
    EXPECT_TRUE(is_refused(folder.write("cut", tar.substr(0, size)), "cut short")) << size;
  }
}

TEST(Archives, GzipIsCheckedAndMayHaveSeveralParts) {
  std::string bytes = compressed("1,2\n", ARCHIVE_FILTER_GZIP) + compressed("2,3\n", ARCHIVE_FILTER_GZIP);
  EXPECT_EQ(edges_of(read_content(bytes).graph), (Lines{"1>2", "2>3"}));
  bytes[bytes.size() - 8] ^= 1;
  EXPECT_TRUE(is_refused(Scratch().write("bad", bytes), "damaged"));
}

TEST(StandardInput, IsReadLikeAFile) {
  int ends[2];
  ASSERT_EQ(::pipe(ends), 0);
  const File saved(::dup(STDIN_FILENO), "standard input");
  const File reading_end(ends[0], "pipe");
  File(ends[1], "pipe").write(compressed("1 2\n", ARCHIVE_FILTER_GZIP));
  ::dup2(reading_end.descriptor(), STDIN_FILENO);
  EXPECT_EQ(edges_of(read_graph("-").graph), (Lines{"1>2"}));
  ::dup2(saved.descriptor(), STDIN_FILENO);
}

}  // namespace
}  // namespace adit
