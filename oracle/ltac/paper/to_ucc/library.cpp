// The semantics of Ltac, in UCC. The compiler only joins these words.
#include "oracle/ltac/paper/ucc.h"

namespace ltac::paper {

std::string_view ucc_runtime_text() {
  return R"ucc(-- The runtime library of Ltac in UCC. A comment gives the top of the stack before and
-- after a word. A word that starts with ! is the host's, and one with # pushes a constant.

-- ## The stack

{fn nip = swap drop}                     -- a b -> b
{fn dip = swap quote compose apply}      -- a [p] -> p a
{fn dig = [swap] dip swap}               -- a b c -> b c a
{fn over = [clone] dip swap}             -- a b -> a b a
{fn before = swap compose apply}         -- [q] [p] -> p q

-- ## Data. A datum is its fields and then a tag, which picks one of the branches of a `case`.

{fn case = before}
{fn no = [drop apply]}
{fn yes = [nip apply]}

-- A result is `level failure`, `list goals` or `[content kind] value`.
{fn failure = [drop drop apply]}
{fn goals = [drop nip apply]}
{fn value = [nip nip apply]}

-- The kinds of value, and their contents.
{fn tactic = failure}                    -- [goal -> result]
{fn function = goals}                    -- [goal argument -> result]
{fn data = value}                        -- [#constant [no]], or [#constant [number yes]]

-- A number is a tag too: it picks the branch for zero, or gives its predecessor to the other.
-- It is stored in binary: [k odd] is 2k + 1, and [k even] is 2k + 2.
{fn zero = no}
{fn successor = quote swap compose nip apply}
{fn even = quote [odd] compose successor}
{fn odd = [[zero] [quote [even] compose]] case successor}

{fn fail = zero failure}

-- A list of goals is [g1 each g2 each ...], so `compose` joins two. To apply it is to fold.
{fn each = swap apply}                   -- state [step] goal -> state' [step']
{fn skip = quote [each] compose goals}   -- goal -> result

-- An environment is [outer value].
{fn extend = quote swap quote compose}   -- value env -> env'
{fn outer = apply drop}                  -- env -> env'
{fn innermost = apply nip}               -- env -> value

-- value -> what the host sees of it
{fn face = apply [[drop #tactic] [drop #function] [apply drop]] case}
-- value -> no, or number yes
{fn integer = apply [[drop no] [drop no] [apply nip apply]] case}

-- ## The two modes. A capital letter is a thunk: [goal -> result].

-- goal value -> result
{fn execute = apply [[apply] [drop drop fail] [drop drop fail]] case}
{fn execute+ = clone apply [[nip apply] [drop nip value] [drop nip value]] case}

-- goal E -> result (EEX and EEV)
{fn run = [clone] before [[nip failure] [nip goals] [execute]] case}
{fn eval+ = [clone] before [[nip failure] [nip goals] [execute+]] case}

-- goal content -> result (VAL)
{fn return-tactic = nip quote [tactic] compose value}
{fn return-function = nip quote [function] compose value}

-- ## Bindings and application

-- goal [goal value -> result] E -> result (LET)
{fn let = [swap clone] before [[nip nip failure] [drop drop drop fail] [dig apply]] case}

-- goal Arguments Head -> result (APP)
-- The arguments are gathered in a program, [head value v1 feed v2 feed ...], which `enter` runs.
{fn call = [swap clone] before [
  [nip nip failure]
  [drop drop drop fail]
  [clone apply nip [
    [drop drop drop fail]
    [quote [value] compose swap dig apply]
    [drop drop drop fail]] case]] case}

-- program goal Rest E -> result (ARGS)
{fn argument = [swap clone] before [
  [nip nip nip failure]
  [drop drop drop drop fail]
  [quote [feed] compose swap [swap [compose] dip] dip swap apply]] case}

{fn enter = swap apply [nip] dip}        -- program goal -> result

-- goal result argument -> goal result'
{fn feed = swap [
  [drop failure]
  [drop drop fail]
  [swap apply [[drop drop fail] [[[clone] dip] before] [drop drop fail]] case]] case}

-- ## Matching

-- goal Rest [goal values... -> result] [goal -> matcher] -> result (MG)
{fn clause = [dig clone] before instances}

-- Rest body goal matcher -> result (PAT)
{fn instances = !next [
  [nip swap apply]
  [[[quote2 clone] dip swap] dip [apply] dip dig compose apply [
    [[[[apply] dip instances] [nip nip nip failure]] case]
    [nip nip nip goals]
    [nip nip nip value]] case]] case}

-- goal [goal value -> result] E -> result
{fn match = [quote [subject] compose] dip let}
{fn subject = over face !is-term [[drop drop drop fail] [apply]] case}

-- ## Tactics

-- goal values... #site -> result
{fn atomic = !execute [[fail] [goals]] case}
{fn query = !evaluate [[fail] [value]] case}
{fn idtac = !print [[drop fail] [skip]] case}

-- goal value -> result (FAIL)
{fn fail-with = nip integer [[fail] [failure]] case}

-- goal B A -> result (SEMI)
{fn then = [swap] before [[nip failure] [seq] []] case}

-- B list -> result (SEQ)
{fn seq = [[] swap goals [visit]] before drop nip}
{fn visit = swap [
  [drop failure]
  [swap clone [swap] before [[swap [nip] dip failure] [swap [compose] dip goals] []] case]
  []] case [visit]}

-- goal Rest A -> result (FIRST)
{fn first = [swap clone] before [[[[swap apply] [nip nip failure]] case] [nip nip goals] []] case}

-- goal A -> result (PROGR)
{fn progress = [clone] before [[nip failure] [!unchanged [[goals] [drop fail]] case] []] case}

-- goal A -> result (REP)
{fn repeat = quote2 clone compose apply progress [
  [nip [[skip] [nip failure]] case]
  [[nip quote [repeat] compose] dip seq]
  []] case}

-- goal A value -> result
{fn do = integer [[drop drop fail] [times]] case}
{fn times = [[drop skip] [[clone] dip quote2 [times] compose swap then]] case}

-- goal A front back spare count -> result
-- `front` and `back` push their `count` branches, last first. `spare` pushes the branch for each
-- goal beyond the count, and too few goals are a failure.
{fn dispatch = [swap] dip quote4 swap [swap] before [[nip failure] [fit] []] case}
{fn fit = clone [swap] dip [apply [count]] before drop [
  [nip swap compose [[] goals [branch]] compose before drop]
  [drop drop drop drop drop fail]] case}
{fn count = drop [[over compose zero] []] case [count]}
{fn branch = swap [
  [drop nip failure]
  [dig apply [[nip failure] [compose goals] []] case]
  []] case [branch]}

-- result -> level #failure, or list #goals
{fn finish = [[#failure] [#goals] []] case}
)ucc";
}

}  // namespace ltac::paper
