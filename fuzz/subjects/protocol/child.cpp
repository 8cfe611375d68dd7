#include "fuzz/subjects/protocol/child.h"

#include <algorithm>

#include "fuzz/subjects/protocol/connection.h"

namespace ltac::fuzz {
namespace {

constexpr std::size_t kRequestsUnderWay = 64;

// A fault may show at another request than the one that causes it: at an earlier one if the child
// reads ahead or buffers its answers, and at the next one if it answers before it goes wrong. So
// the lemmas around a fault are asked again, one at a time and each twice.
class ChildSubject : public Subject {
 public:
  explicit ChildSubject(ChildOptions options)
      : options_(std::move(options)), greeting_(connection().greeting()) {}

  std::string name() const override { return greeting_.name; }
  bool claims(Profile profile) const override { return greeting_.claims(profile); }

  std::vector<Reply> ask(Span<Lemma> lemmas) override {
    // The reducer asks for one lemma at a time, and need not pay double for a sound child.
    if (lemmas.size() == 1) return {ask_alone(lemmas[0], has_faulted_ || !has_been_asked_)};
    std::vector<Reply> replies;
    hangs_ = 0;
    while (replies.size() < lemmas.size() && has_patience()) stream(lemmas, replies);
    replies.resize(lemmas.size(), {.answer = {.kind = OutcomeKind::Unsupported,
                                              .reason = "not asked, as the child keeps hanging"}});
    return replies;
  }

 private:
  Connection& connection() {
    if (connection_ == nullptr) {
      connection_ = std::make_unique<Connection>(options_.command, options_.timeout);
    }
    return *connection_;
  }

  bool has_patience() const { return options_.patience == 0 || hangs_ < options_.patience; }

  Reply receive() {
    Reply reply = connection_->receive();
    has_been_asked_ = true;
    if (reply.fault) {
      connection_.reset();
      has_faulted_ = true;
    }
    return reply;
  }

  Reply ask_alone(const Lemma& lemma, bool twice) {
    connection().send(lemma, options_.dialect);
    Reply reply = receive();
    if (reply.fault || !twice) return reply;
    Reply again = ask_alone(lemma, false);
    if (!again.fault) return reply;
    again.detail = "after its answer to this case, " + again.detail;
    return again;
  }

  // Adds replies up to the end, or up to a fault. The last lemma is sent twice.
  void stream(Span<Lemma> lemmas, std::vector<Reply>& replies) {
    const std::size_t first = replies.size();
    std::size_t sent = first;
    for (std::size_t next = first; next <= lemmas.size(); ++next) {
      // Topping up in bursts saves system calls.
      if (sent <= next + kRequestsUnderWay / 2) {
        for (; sent <= lemmas.size() && sent < next + kRequestsUnderWay; ++sent) {
          connection().send(lemmas[std::min(sent, lemmas.size() - 1)], options_.dialect);
        }
      }
      Reply reply = receive();
      if (reply.fault) {
        if (next > first) replies.resize(next - 1);
        return blame(lemmas.first(std::min(sent, lemmas.size())), replies, next, std::move(reply));
      }
      if (next < lemmas.size()) replies.push_back(std::move(reply));
    }
  }

  // Goes through the lemmas without a reply until one causes a fault. If none does, the fault
  // stays where it showed, and will be found flaky.
  void blame(Span<Lemma> lemmas, std::vector<Reply>& replies, std::size_t shown_at, Reply fault) {
    hangs_ += fault.fault == FindingKind::Hang ? 1 : 0;
    while (replies.size() < lemmas.size()) {
      replies.push_back(ask_alone(lemmas[replies.size()], true));
      if (replies.back().fault) return;
    }
    replies[std::min(shown_at, lemmas.size() - 1)] = std::move(fault);
  }

  ChildOptions options_;
  std::unique_ptr<Connection> connection_;
  Greeting greeting_;
  bool has_been_asked_ = false;
  bool has_faulted_ = false;
  std::size_t hangs_ = 0;
};

}  // namespace

std::unique_ptr<Subject> child_subject(ChildOptions options) {
  return std::make_unique<ChildSubject>(std::move(options));
}

}  // namespace ltac::fuzz
