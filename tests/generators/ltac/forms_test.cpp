#include "generators/ltac/edit/forms.h"

#include <gtest/gtest.h>

#include <set>

#include "generators/ltac/case_stream.h"
#include "generators/ltac/edit/edit.h"

namespace ltac::gen {
namespace {

std::string pruned(const Forms& forms, const std::string& tactic) {
  Arena arena;
  Source source("t.v", "Lemma t : True. " + tactic + ". Abort.");
  Choices choices(1, 0);
  Lemma lemma = without(arena, choices, forms, read_script(arena, source, kNewestDialect).front());
  return print_expr(lemma.sentences[0].tactic);
}

TEST(Without, KeepsWhatIsInsideAForm) {
  EXPECT_EQ(pruned({"repeat"}, "try repeat split"), "try split");
  EXPECT_EQ(pruned({"first"}, "first [ left | right ]"), "left; right");
  EXPECT_EQ(pruned({"first", ";"}, "first [ left | right ]"), "left");
  EXPECT_EQ(pruned({"fun"}, "let f := fun n => fail n in left; first [ f 1 | right ]"),
            "left; right");
  EXPECT_EQ(pruned({"match"}, "lazymatch goal with | _ => left end"),
            "lazymatch goal with | _ => left end");
}

TEST(Without, LeavesCasesThatCanBeReadAndLackTheForms) {
  constexpr std::uint64_t kCases = 600;
  const std::vector<std::string> keywords = form_keywords();
  std::set<std::string> distinct;
  for (std::uint64_t index = 0; index < kCases; ++index) {
    Arena arena;
    Choices choices(2, index);
    CaseOptions options{.profile = index % 2 == 0 ? Profile::Core : Profile::All};
    bool was_well_formed = is_well_formed(make_case(arena, options, 1, index));
    for (auto left = choices.between(1, 40); left > 0; --left)
      options.without.insert(choices.pick(keywords));
    Lemma lemma = CaseStream(options, 1).make(arena, index);
    Source source("case.v", print_script(lemma));
    ASSERT_TRUE(!was_well_formed || is_well_formed(lemma)) << source.text();
    ASSERT_TRUE(includes(options.profile, profile_of(lemma))) << source.text();
    Lemma read = read_script(arena, source, kNewestDialect).front();
    ASSERT_EQ(first_of(options.without, read), "") << source.text();
    distinct.insert(print_expr(read.sentences[0].tactic));
  }
  EXPECT_GT(distinct.size(), kCases / 2);
}

}  // namespace
}  // namespace ltac::gen
