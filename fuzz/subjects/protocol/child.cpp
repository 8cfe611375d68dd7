#include "fuzz/subjects/protocol/child.h"

#include <algorithm>

#include "fuzz/base/files.h"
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
    unblamed_.reset();
    std::string reason = "the child keeps hanging";
    try {
      while (replies.size() < lemmas.size() && has_patience()) stream(lemmas, replies);
    } catch (const RunError&) {
      // The fault that ended the child must be reported. The next call meets the error again.
      auto is_fault = [](const Reply& reply) { return reply.fault.has_value(); };
      if (!unblamed_ && std::none_of(replies.begin(), replies.end(), is_fault)) throw;
      reason = "the child could not be started again";
    }
    replies.resize(lemmas.size(), not_asked(reason));
    if (auto fault = std::exchange(unblamed_, {})) replies[fault->shown_at] = fault->reply;
    return replies;
  }

  Reply ask_after(Span<std::string> earlier, const Lemma& lemma) override {
    if (earlier.empty()) return ask({&lemma, 1}).front();
    for (std::size_t sent = 0, next = 0; next < earlier.size(); ++next) {
      for (; sent < std::min(earlier.size(), next + kRequestsUnderWay); ++sent) {
        connection().send(earlier[sent], options_.dialect);
      }
      if (Reply reply = receive(); reply.fault) return reply;
    }
    return ask_alone(lemma, false);
  }

  void restart() override {
    connection_.reset();
    has_been_asked_ = has_faulted_ = false;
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
  // stays where it showed: it is flaky, or it needs the earlier requests.
  void blame(Span<Lemma> lemmas, std::vector<Reply>& replies, std::size_t shown_at, Reply fault) {
    hangs_ += fault.fault == FindingKind::Hang ? 1 : 0;
    unblamed_ = {std::min(shown_at, lemmas.size() - 1), std::move(fault)};
    bool is_blamed = false;
    while (replies.size() < lemmas.size() && !is_blamed) {
      replies.push_back(ask_alone(lemmas[replies.size()], true));
      is_blamed = replies.back().fault.has_value();
    }
    if (!is_blamed) replies[unblamed_->shown_at] = std::move(unblamed_->reply);
    unblamed_.reset();
  }

  struct Fault {
    std::size_t shown_at;
    Reply reply;
  };

  ChildOptions options_;
  std::unique_ptr<Connection> connection_;
  Greeting greeting_;
  bool has_been_asked_ = false;
  bool has_faulted_ = false;
  std::size_t hangs_ = 0;
  std::optional<Fault> unblamed_;  ///< While its cause is sought.
};

}  // namespace

std::unique_ptr<Subject> child_subject(ChildOptions options) {
  return std::make_unique<ChildSubject>(std::move(options));
}

}  // namespace ltac::fuzz
