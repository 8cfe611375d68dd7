#include <gmock/gmock.h>

#include "oracle/base/budget.h"
#include "oracle/base/name.h"
#include "oracle/base/source.h"
#include "oracle/base/suggest.h"

namespace ltac {
namespace {

using namespace std::string_view_literals;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Source, EveryEncodingAndLineEndGivesTheSameText) {
  for (std::string_view bytes :
       {"a\n\xce\xb1"sv,
        "\xef\xbb\xbf"
        "a\r\n\xce\xb1"sv,
        "a\r\xce\xb1"sv,
        "\xff\xfe"
        "a\0\r\0\n\0\xb1\x03"sv,
        "\xfe\xff\0a\0\n\x03\xb1"sv, "a\0\n\0\xb1\x03"sv, "\0a\0\n\x03\xb1"sv}) {
    EXPECT_EQ(Source("f", bytes).text(), "a\nα");
  }
  EXPECT_EQ(Source("f", "\xff\xfe\x35\xd8\x39\xdd").text(), "𝔹");
}

TEST(Source, BytesThatAreNoTextAreRefusedWithTheirPlace) {
  for (std::string_view bytes :
       {"ab\ncaf\xe9 "sv, "ab\ncaf\0"sv, "ab\ncaf\xc0\x80"sv, "ab\ncaf\xed\xa0\x80"sv}) {
    EXPECT_THAT([&] { return Source("f", bytes); },
                ThrowsMessage<InputError>(HasSubstr("f:2:4: error: the byte")));
  }
}

TEST(Source, ColumnsCountCharacters) {
  Source source("f", "x\nαβ y");
  EXPECT_STREQ(source.error(7, "no").what(), "f:2:4: error: no\n  αβ y\n     ^");
}

TEST(Name, ShortAndLongNamesKeepTheirText) {
  for (std::string text : {"", "H", "1234567", "12345678", "αβγδεζ"}) {
    EXPECT_EQ(Name(text).text(), text);
    EXPECT_EQ(Name(text), Name(std::string(text)));
    EXPECT_NE(Name(text), Name(text + "'"));
  }
}

TEST(Arena, ResetReusesItsMemory) {
  Arena arena;
  void* first = arena.allocate(10);
  Arena::Mark mark = arena.mark();
  arena.allocate(1 << 20);
  EXPECT_GT(arena.used(), 1U << 20);
  arena.rewind(mark);
  EXPECT_EQ(arena.used(), 16U);
  arena.reset();
  EXPECT_EQ(arena.allocate(10), first);
}

TEST(Budget, TheFirstReasonToHaltStays) {
  Arena arena;
  Budget budget(arena, 10);
  EXPECT_TRUE(budget.spend(4));
  budget.unsupported("why");
  EXPECT_FALSE(budget.spend());
  EXPECT_EQ(budget.halt(), Halt::Unsupported);
  EXPECT_EQ(budget.spent(), 4U);
}

TEST(Suggestion, NamesOnlyWhatIsNear) {
  std::vector<std::string> known = {"fuzz", "reduce", "run"};
  EXPECT_EQ(suggestion("redcue", known), "; did you mean `reduce`?");
  EXPECT_EQ(suggestion("fuz", known), "; did you mean `fuzz`?");
  EXPECT_EQ(suggestion("compile", known), "");
}

}  // namespace
}  // namespace ltac
