// acref vectors
#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "cli/commands.h"
#include "conformance/adapter.h"
#include "conformance/vectors/generate.h"
#include "conformance/vectors/hex.h"
#include "conformance/vectors/summary.h"
#include "io/file.h"
#include "selfcheck/fast_implementation.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

using conformance::Vector;
using conformance::VectorFile;

class Vectors final : public Command {
  void Declare(Options& options) override {
    options.OptionalArgument("PATH", path_,
                             "a vector file, or a folder of them; default: the built-in set");
    options.Text("--only", "TEXT", only_,
                 "verify only the cases with this in their id, or with this flag or rule");
    options.Flag("--json", json_, "print the result as JSON");
    options.Real("--timeout", "SECONDS", limits_.timeout_seconds, 0.01, 86400,
                 "stop an adapter that takes longer over one request");
    options.Text("--export", "DIR", export_,
                 "write the built-in set, its schema and its README there");
    options.Flag("--hex", hex_,
                 "with --export, also write the standards' engines' cases for Verilog's $readmemh");
    options.Text("--regenerate", "DIR", regenerate_,
                 "make the vectors anew with the reference, and write them there");
    options.Rest("ADAPTER", adapter_, "verify this program in place of acref's own coders");
  }

  Status Run() override {
    if (hex_ && export_.empty()) Fail("--hex adds files to an export; pass --export DIR too");
    if (export_.empty() && regenerate_.empty()) return Verify();
    if (!path_.empty() || !only_.empty() || json_ || limits_.timeout_seconds || !adapter_.empty() ||
        export_.empty() == regenerate_.empty()) {
      Fail(
          "--export and --regenerate each write a whole set and verify nothing; pass one of them "
          "alone");
    }
    std::vector<VectorFile> files =
        export_.empty() ? conformance::GenerateVectorFiles() : conformance::BuiltInFiles();
    if (hex_) std::ranges::move(conformance::HexFilesOf(files), std::back_inserter(files));
    conformance::SaveVectorFiles(export_ + regenerate_, files);
    Note(fmt::format("wrote {} files to {}", files.size(), export_ + regenerate_));
    return kFine;
  }

  [[nodiscard]] Status Verify() const {
    const std::vector<Vector> vectors = Chosen();
    std::vector<conformance::Tally> tallies;
    if (adapter_.empty()) {
      tallies = {VerifyVectors(vectors, conformance::ReferenceImplementation()),
                 VerifyVectors(vectors, selfcheck::FastImplementation())};
    } else {
      tallies = {VerifyVectors(vectors, *conformance::StartAdapter(adapter_, limits_))};
    }
    io::WriteFile("-", json_ ? conformance::ToJson(tallies) : conformance::ToText(tallies));
    return conformance::AllPassed(tallies) ? kFine : kCoderFailed;
  }

  [[nodiscard]] std::vector<Vector> Chosen() const {
    std::vector<Vector> vectors;
    for (const VectorFile& file :
         path_.empty() ? conformance::BuiltInFiles() : conformance::LoadVectorFiles(path_)) {
      if (path_.empty() && !conformance::HoldsVectors(file.name)) continue;
      std::ranges::move(ReadVectors(file), std::back_inserter(vectors));
    }
    std::erase_if(vectors, [&](const Vector& vector) {
      return vector.id.find(only_) == std::string::npos &&
             std::ranges::count(vector.flags, only_) + std::ranges::count(vector.rules, only_) == 0;
    });
    if (vectors.empty())
      Fail(
          "--only {} matches no vector; pass part of an id such as wnc, a flag such as carry, or a "
          "rule such as RANGE-2",
          only_);
    return vectors;
  }

  std::string path_;
  std::string only_;
  std::string export_;
  std::string regenerate_;
  bool json_ = false;
  bool hex_ = false;
  conformance::Limits limits_;
  std::vector<std::string> adapter_;
};

}  // namespace

CommandInfo VectorsCommand() {
  return {"vectors",
          "Verify acref or an adapter against the golden vectors, or export them",
          {"acref vectors", "acref vectors --export vectors", "acref vectors --only carry --json"},
          Make<Vectors>};
}

}  // namespace acref::cli
