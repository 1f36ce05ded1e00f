#include "selfcheck/own_coders.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>

#include "fast/coder.h"
#include "fast/standards/standards.h"
#include "fast/table_coder.h"
#include "io/stopwatch.h"
#include "io/terminal.h"
#include "spec/catalog.h"
#include "spec/standards/catalog.h"

namespace acref::selfcheck {
namespace {

using conformance::CheckOptions;
using conformance::Hello;
using conformance::Report;
using conformance::Steps;

constexpr uint64_t kEngineRounds = 4;

class TableCoder final : public conformance::Coder {
 public:
  explicit TableCoder(const std::string& engine) : engine_(engine) {}

  [[nodiscard]] Hello hello() const override {
    const bool any = FindEngine(MakeEngine(engine_).name()).any_trailing_bytes;
    return {.name = "fast " + engine_,
            .max_total = kMaxTotal,
            .max_alphabet = kMaxAlphabet,
            .zero_frequencies = true,
            .past_end = any ? conformance::PastEnd::kAny : conformance::PastEnd::kNothing,
            .engine = engine_};
  }

  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    fast::TableEncoder encoder(engine_);
    for (size_t i = 0; i < symbols.size(); ++i) encoder.Encode(steps.At(i), symbols[i]);
    return encoder.Finish().bytes;
  }

  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    fast::TableDecoder decoder(bytes, engine_);
    std::vector<Symbol> symbols(count);
    for (size_t i = 0; i < count; ++i) symbols[i] = decoder.Decode(steps.At(i));
    return symbols;
  }

 private:
  std::string engine_;
};

class StandardCoder final : public conformance::WideCoder {
 public:
  explicit StandardCoder(const std::string& engine) : engine_(engine) {}

  // The claim narrows the rest to what the engine takes.
  [[nodiscard]] Hello hello() const override {
    const StandardSetting setting(engine_);
    const bool any = setting.info().endings[0].follows == Ending::Follows::kAnyBytes;
    return {.name = "fast standard " + engine_,
            .max_total = kMaxTotal,
            .max_alphabet = kMaxAlphabet,
            .zero_frequencies = true,
            .past_end = any ? conformance::PastEnd::kAny : conformance::PastEnd::kNothing,
            .engine = engine_,
            .steps = setting.limits().kinds,
            .max_bits = kMaxPlainBits,
            .states = true};
  }

  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override {
    return fast::EncodeSteps(engine_, steps, symbols);
  }

  std::vector<WideSymbol> DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                                     uint64_t count) override {
    return fast::DecodeSteps(engine_, steps, bytes, count);
  }

 private:
  std::string engine_;
};

class ModelCoder final : public conformance::Coder {
 public:
  explicit ModelCoder(Hello hello)
      : hello_(std::move(hello)),
        plan_(MakePlan(hello_.model, hello_.engine, hello_.max_alphabet)),
        last_(plan_) {}

  [[nodiscard]] Hello hello() const override { return hello_; }

  Bytes Encode(const Steps& /*steps*/, std::span<const Symbol> symbols) override {
    last_ = ForMessage(plan_, symbols);
    return fast::Encode(last_, symbols).bytes;
  }

  std::vector<Symbol> Decode(const Steps& /*steps*/, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    return fast::Decode(last_, bytes, count);
  }

 private:
  Hello hello_;
  Plan plan_;
  Plan last_;  // With the counts of the last message, which travel outside a bare stream.
};

struct Job {
  std::string group;
  Hello hello;
  CheckOptions options;
};

Job ModelJob(const Plan& plan, CheckOptions options) {
  const std::string model = plan.model.ToString();
  const std::string engine = plan.engine.ToString();
  // The corpus is bytes, and a narrow engine or fixed counts would not take a whole file.
  if (plan.alphabet != kDefaultAlphabet || plan.engine.name() != kDefaultEngine ||
      plan.model.Has("freq"))
    options.corpus.clear();
  options.rounds = 1;
  options.long_cases = false;
  const std::string name =
      "fast " + model + " on " + engine + ", alphabet " + std::to_string(plan.alphabet);
  return {"model " + plan.model.name(),
          {.name = name,
           .max_alphabet = plan.alphabet,
           .engine = engine,
           .own_model = true,
           .model = model},
          std::move(options)};
}

std::vector<Job> ListJobs(CheckOptions options) {
  options.show_progress = false;
  options.rounds = kEngineRounds;
  std::vector<Job> jobs;
  for (const EngineInfo& info : Engines()) {
    // An engine of one table has no step-by-step form. It is reached through the static model.
    if (!info.has_fast || info.takes == EngineInfo::Takes::kOneTable) continue;
    for (const std::string& engine : info.examples)
      jobs.push_back({"engine " + engine, {.engine = engine}, options});
  }
  // The long cases would double the time of the whole command, and the vectors hold such runs.
  CheckOptions brief = options;
  brief.long_cases = false;
  for (const StandardInfo& info : Standards()) {
    for (const std::string& engine : info.examples)
      jobs.push_back({"standard " + engine, StandardCoder(engine).hello(), brief});
  }
  for (const uint32_t alphabet : {2U, 3U, kDefaultAlphabet}) {
    for (const Plan& plan : ExamplePlans(alphabet)) {
      if (!FindEngine(plan.engine.name()).has_fast) continue;
      jobs.push_back(ModelJob(plan, options));
      if (FindEngine(plan.engine.name()).takes == EngineInfo::Takes::kOneTable) {
        jobs.back().group = "engine " + plan.engine.name();
        jobs.back().options.long_cases = true;
      }
    }
  }
  return jobs;
}

void Merge(const std::string& name, Report part, Report& whole) {
  auto group = std::ranges::find(whole.groups, name, &conformance::Group::name);
  if (group == whole.groups.end()) group = whole.groups.insert(group, {name});
  group->cases += part.cases();
  whole.longest_run = std::max(whole.longest_run, part.longest_run);
  whole.longest_with_carry = std::max(whole.longest_with_carry, part.longest_with_carry);
  whole.longest_without_carry = std::max(whole.longest_without_carry, part.longest_without_carry);
  // A model's fault shows with every engine, and one report of it is enough.
  if (part.passed() || std::exchange(group->failed, true)) return;
  for (conformance::Failure& failure : part.failures) {
    failure.group = name;
    whole.failures.push_back(std::move(failure));
  }
}

}  // namespace

std::unique_ptr<conformance::Coder> FastCoder(const Hello& named) {
  if (named.own_model) return std::make_unique<ModelCoder>(named);
  if (named.name.starts_with("fast standard "))
    return std::make_unique<StandardCoder>(named.engine);
  return std::make_unique<TableCoder>(named.engine);
}

Report CheckOwnCoders(const CheckOptions& options) {
  const io::Stopwatch stopwatch;
  const std::vector<Job> jobs = ListJobs(options);
  io::Progress progress("checking the fast coders", jobs.size());
  std::vector<Report> parts(jobs.size());
  std::atomic<size_t> next = 0;
  const auto work = [&] {
    for (size_t i = 0; (i = next++) < jobs.size(); progress.Advance()) {
      parts[i] = Check(*FastCoder(jobs[i].hello), jobs[i].options);
      if (options.fail_fast && !parts[i].passed()) next = jobs.size();
    }
  };
  std::vector<std::future<void>> workers(std::clamp(std::thread::hardware_concurrency(), 1U, 8U));
  for (std::future<void>& worker : workers) worker = std::async(std::launch::async, work);
  for (std::future<void>& worker : workers) worker.get();

  Report whole = {.name = "acref's fast coders, against the reference", .seed = options.seed};
  for (size_t i = 0; i < jobs.size(); ++i) {
    if (parts[i].cases() > 0) Merge(jobs[i].group, std::move(parts[i]), whole);
  }
  whole.gaps = {{"short cases",
                 fmt::format("So many coders get {} of the {} rounds at the most.", kEngineRounds,
                             conformance::kFullRounds),
                 "Run `acref fuzz` for more."}};
  whole.strict = options.strict;
  whole.seconds = stopwatch.seconds();
  return whole;
}

}  // namespace acref::selfcheck
