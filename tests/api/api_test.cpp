#include <gmock/gmock.h>
#include <ltac/oracle.h>

namespace ltac::oracle {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::string_view kTwoLemmas = R"(Parameters A B : Prop.
Lemma one (H : A) : A /\ (B -> A). idtac "m"; split. Abort.
Lemma two : A. let rec f := f in f. Abort.)";

TEST(Api, ALemmaOutlivesItsFile) {
  Lemma lemma = parse(std::string(kTwoLemmas)).front();
  EXPECT_EQ(lemma.name(), "one");
  Outcome outcome = run(parse(lemma.script()).front(), {.engine = "ucc"});
  ASSERT_EQ(outcome.goals.size(), 2);
  EXPECT_EQ(outcome.goals[1].hyps.at(0).name, "H");
  EXPECT_EQ(outcome.goals[1].concl, "B -> A");
  EXPECT_THAT(outcome.messages.value(), ElementsAre("m"));
  EXPECT_EQ(run(parse(kTwoLemmas).back(), {.fuel = 100}).kind, Outcome::Kind::Timeout);
}

TEST(Api, ComparesTermsAfterParsing) {
  const Outcome expected = run(parse(kTwoLemmas).front());
  Outcome actual = expected;
  actual.goals[1].concl = "(B->(A))";
  EXPECT_EQ(compare(expected, actual), Difference::None);
  actual.messages = {"other"};
  EXPECT_EQ(compare(expected, actual), Difference::Messages);
  actual.goals[1].concl = "A -> B";
  EXPECT_EQ(compare(expected, actual), Difference::Result);
  EXPECT_EQ(compare(expected, {.kind = Outcome::Kind::Timeout}), Difference::None);
}

TEST(Api, WrongCallsThrowErrors) {
  EXPECT_THAT([] { parse("Goal True.\nfirst [ idtac.", Dialect::Paper, "my.v"); },
              ThrowsMessage<Error>(HasSubstr("my.v:2:")));
  EXPECT_THAT([] { run(parse(kTwoLemmas, Dialect::Coq816).front(), {.engine = "ucc"}); },
              ThrowsMessage<Error>(HasSubstr("no engine ucc")));
  EXPECT_THROW(check({}, {.profile = Profile::Backtracking}), Error);
}

TEST(Api, AnExceptionOfTheSubjectIsACrash) {
  Report report = check([](const Lemma& lemma) {
    if (lemma.script().find("progress") != std::string::npos) throw std::runtime_error("oops");
    return run(lemma);
  });
  ASSERT_EQ(report.findings.size(), 1);
  EXPECT_EQ(report.findings[0].kind, "crash");
  EXPECT_THAT(report.findings[0].reduced, HasSubstr("progress idtac."));
  EXPECT_THAT(report.findings[0].actual, HasSubstr("oops"));
}

TEST(Api, ASubjectThatAnswersNothingDoesNotPass) {
  Report report = check([](const Lemma&) { return Outcome{}; }, {.cases = 20});
  EXPECT_EQ(report.cases, 20);
  EXPECT_FALSE(report.passed());
}

}  // namespace
}  // namespace ltac::oracle
