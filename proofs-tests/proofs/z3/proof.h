// Internal. States a theorem to Z3, and demands a broken twin for each of its claims.
//
// A theorem is a function that makes values, assumes premises and states claims. Prove runs it as
// it is, where the premises must be satisfiable and every claim must follow from them. Then it runs
// it once for each twin, where Z3 must find a counterexample to the claim that the twin names.
// "unknown" fails both. The solver's budget is counted in its own steps, never in seconds.
#ifndef ACREF_PROOFS_TESTS_PROOFS_Z3_PROOF_H_
#define ACREF_PROOFS_TESTS_PROOFS_Z3_PROOF_H_

#include <z3++.h>

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace acref::proofs {

// A whole number that cannot overflow, or a truth value. Premises and claims are made of these.
using Exact = z3::expr;

enum class Theory {
  kLinear,      // Unbounded integers, so a word must be shown never to wrap round.
  kPolynomial,  // The same, where unknowns are multiplied or divided by each other.
  kBits,        // For masks and shifts. A word wraps round as uint64_t does.
};

class Proof {
 public:
  // Each claim that was stated, with its verdict if it was checked.
  struct Outcome {
    std::map<std::string, z3::check_result> claims;
    std::map<std::string, std::string> twins;  // The fault, and the claim that it must break.
    std::string counterexample;
    z3::check_result premises = z3::unknown;
  };

  // Runs `theorem` with the twin that has this fault, or as it is if `fault` is empty.
  static Outcome Run(z3::context& context, Theory theory, const std::string& fault,
                     const std::function<void(Proof&)>& theorem);

  // The proof being run, to which operations on words add their conditions.
  static Proof& Current();

  [[nodiscard]] Theory theory() const { return theory_; }
  [[nodiscard]] z3::context& context() const { return facts_.ctx(); }

  void Assume(const Exact& premise) { facts_.push_back(premise); }

  // A claim that is proved can be used for later ones.
  void Claim(const std::string& claim, const Exact& truth);

  // A stepping stone for the solver. It is proved like a claim, but needs no twin.
  void Lemma(const Exact& truth);

  // Proves each condition of Need so far as a lemma, where all at once are too much.
  void ProveNeeds();

  // Says where to look for values that meet the premises, or break a twin. No claim can use it.
  void Hint(const Exact& example) { hints_.push_back(example); }

  // True while running as the twin with this fault, which must break `claim`.
  bool Twin(const std::string& claim, const std::string& fault);

  // Which way a comparison goes. If it can go both ways, the theorem is run again for the other.
  bool Branch(const Exact& condition);

  // Defines a quotient by two inequalities, which Z3 handles better than its own `div`. They bind
  // only if the divisor is above 0, so they cannot hide a case in which it is not.
  Exact Floor(const Exact& above, const Exact& below);

  // What an operation needs in order to mean what it does in C++, such as a divisor above 0.
  void Need(const Exact& condition) { needs_.push_back(condition); }
  [[nodiscard]] Exact Needs() const { return z3::mk_and(needs_); }

 private:
  using Path = std::vector<bool>;  // The way that each branch goes.

  Proof(z3::context& context, Theory theory, std::string fault);

  z3::check_result Check(const Exact& goal, bool keep_model = true);

  Theory theory_;
  std::string fault_;
  z3::expr_vector facts_;
  z3::expr_vector needs_;
  z3::expr_vector hints_;
  Outcome outcome_;
  std::map<std::pair<unsigned, unsigned>, Exact> quotients_;  // By the ids of their operands.
  Path path_;
  size_t branches_ = 0;  // Those of path_ that have been passed.
  std::vector<Path> waiting_;
};

// All that is wrong with the theorem's cases `first` to `last`, or nothing if they are proved. The
// twins run on the case `broken`.
struct Cases {
  int first = 0;
  int last = 0;
  int broken = last;
};
std::string Objections(Theory theory, Cases cases, const std::function<void(Proof&, int)>& theorem);

// Fails the current test on any objection.
void Prove(Theory theory, Cases cases, const std::function<void(Proof&, int)>& theorem);
void Prove(Theory theory, const std::function<void(Proof&)>& theorem);

}  // namespace acref::proofs

#endif  // ACREF_PROOFS_TESTS_PROOFS_Z3_PROOF_H_
