// acref init, and acref serve, on which its placeholders for the engines rest.
#include <cstdio>

#include "cli/commands.h"
#include "starter/serve.h"
#include "starter/starter.h"

namespace acref::cli {
namespace {

class Init final : public Command {
  void Declare(Options& options) override {
    options.Argument("LANGUAGE", wishes_.language, "python, javascript, c, c++, rust, go or java");
    options.Repeated("--steps", "FORMS", wishes_.steps,
                     "some of frequencies, adaptive, bits, terminate and probabilities, with "
                     "commas; default: the first, or all of the engine's");
    options.Text("--engine", "E", wishes_.engine,
                 "claim this engine, such as cabac or wnc:bits=16");
    options.Choice("--only", wishes_.only, {"encode", "decode"},
                   "you have one half of the coder; needs --engine");
    options.Flag("--link", wishes_.link,
                 "write the header and the examples for `fuzz --link`, in place of an adapter");
    options.Text("--out", "DIR", folder_, "the folder to write in (default: this one)");
  }

  Status Run() override {
    std::fputs(starter::WriteStarter(wishes_, folder_).c_str(), stdout);
    return kFine;
  }

  starter::Wishes wishes_;
  std::string folder_ = ".";
};

class Serve final : public Command {
  void Declare(Options& options) override {
    options.Argument("ENGINE", engine_, "any that an adapter can claim; `acref list` has them");
  }

  Status Run() override {
    starter::Serve(engine_);
    return kFine;
  }

  std::string engine_;
};

}  // namespace

CommandInfo InitCommand() {
  return {"init",
          "Write an adapter for your coder, with a placeholder that passes check",
          {"acref init rust --out adapter", "acref init c --steps adaptive,bits",
           "acref init go --engine cabac --only decode"},
          Make<Init>};
}

CommandInfo ServeCommand() {
  return {"serve",
          "Answer the adapter protocol with the reference coder of an engine",
          {"acref serve cabac", "acref serve wnc:bits=16"},
          Make<Serve>};
}

}  // namespace acref::cli
