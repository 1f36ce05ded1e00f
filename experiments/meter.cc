#include "experiments/meter.h"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>

#include "codecs/codecs.h"
#include "codecs/images/image_file.h"
#include "fast/coder.h"
#include "io/file.h"
#include "reference/length.h"
#include "spec/fail.h"

namespace acref::experiments {
namespace {

Meter::Measurement Measure(const codecs::Recipe& recipe, const codecs::Content& content) {
  using Kind = codecs::StreamSize::Kind;
  const codecs::CodecInfo& info = codecs::FindCodec(recipe.codec.name());
  std::map<std::string, double> ideals;
  codecs::Observer observer;
  observer.slices = [&](const std::string& name, const SliceSource& slices) {
    ideals[name] = reference::IdealLength(slices).bits();
  };
  const codecs::Encoded encoded = codecs::Encode(recipe, content, observer);
  const codecs::Content expected = info.approximate == nullptr
                                       ? content
                                       : info.approximate(recipe, std::get<codecs::Image>(content));
  if (codecs::Decode(info.name, encoded.payload) != expected) {
    Fail("{} with {} does not decode to its input", info.name, recipe.model.ToString());
  }
  Meter::Measurement measurement{{}, encoded.units};
  for (const codecs::StreamSize& stream : encoded.streams) {
    if (stream.kind == Kind::kSide) continue;
    Size& size = measurement.streams[stream.name];
    size.bits = stream.bits + stream.table_bits;
    size.ideal = static_cast<double>(size.bits);
    if (stream.kind == Kind::kEstimated) size.ideal.reset();
    if (stream.kind == Kind::kSlices) {
      size.ideal = ideals.at(stream.name) + static_cast<double>(stream.table_bits);
    }
  }
  return measurement;
}

// Runs `work` and puts the file's name before any error.
template <class Work>
auto About(const std::string& path, Work work) {
  Bytes file = io::ReadFile(path);
  try {
    return work(std::move(file));
  } catch (const Error& error) {
    Fail("{}: {}", path, error.what());
  }
}

}  // namespace

Size& Size::operator+=(const Size& other) {
  bits += other.bits;
  ideal = ideal && other.ideal ? std::optional(*ideal + *other.ideal) : std::nullopt;
  return *this;
}

Size MeasureSymbols(const Plan& plan, std::span<const Symbol> symbols) {
  const Plan complete = ForMessage(plan, symbols);
  const Bitstream stream = fast::Encode(complete, symbols);
  if (!std::ranges::equal(fast::Decode(complete, stream.bytes, symbols.size()), symbols)) {
    Fail("{} does not decode to its input", plan.model.ToString());
  }
  const SliceSource slices = [&](const SliceSink& sink) {
    fast::ForEachSlice(complete, symbols, sink);
  };
  return {stream.bits, reference::IdealLength(slices).bits()};
}

void SetRate(Row& row, const Size& size, uint64_t units) {
  const auto divisor = static_cast<double>(std::max<uint64_t>(units, 1));
  row.bits = size.bits;
  row.measured = static_cast<double>(size.bits) / divisor;
  if (size.ideal) row.ideal = *size.ideal / divisor;
  row.relative = true;
}

std::optional<std::string> Meter::Lacks(const Input& input) const {
  if (input.files.empty()) return "input not available";
  for (const std::string& file : input.files) {
    if (access((data_ + "/" + file).c_str(), F_OK) != 0) return file + " not found";
  }
  return std::nullopt;
}

codecs::Image Meter::GreyImage(const Input& input) const {
  return About(data_ + "/" + input.files.front(),
               [](const Bytes& file) { return codecs::ToGrey(codecs::ReadImage(file)); });
}

Meter::Job Meter::JobOf(const std::string& file, const Method& method) {
  const codecs::Recipe recipe = codecs::MakeRecipe(method.codec, method.model);
  return {file, recipe.codec.ToString(), recipe.model.ToString()};
}

void Meter::Run(const std::vector<Job>& jobs) {
  std::vector<Measurement> results(jobs.size());
  std::vector<std::exception_ptr> errors(jobs.size());
  std::atomic<size_t> next = 0;
  const auto work = [&] {
    for (size_t i = next++; i < jobs.size(); i = next++) {
      try {
        const codecs::Recipe recipe = codecs::MakeRecipe(jobs[i].codec, jobs[i].model);
        results[i] = About(data_ + "/" + jobs[i].file, [&](Bytes file) {
          return Measure(recipe, codecs::ReadContent(recipe, std::move(file)));
        });
        progress_.Advance();
      } catch (...) {
        errors[i] = std::current_exception();
        next = jobs.size();
      }
    }
  };
  {
    std::vector<std::jthread> others;
    while (others.size() + 1 < std::min<size_t>(std::thread::hardware_concurrency(), jobs.size())) {
      others.emplace_back(work);
    }
    work();
  }
  for (size_t i = 0; i < jobs.size(); ++i) {
    if (errors[i]) std::rethrow_exception(errors[i]);
    done_[jobs[i]] = std::move(results[i]);
  }
}

Row Meter::Rate(const Input& input, const Method& method) const {
  Row row{input.name, method.name};
  row.note = method.codec.empty() ? "another paper's method; not built" : Lacks(input).value_or("");
  if (!row.note.empty()) return row;
  Size size;
  uint64_t units = 0;
  for (const std::string& file : input.files) {
    const Measurement& measurement = done_.at(JobOf(file, method));
    units += measurement.units;
    for (const auto& [name, stream] : measurement.streams) {
      if (method.streams.empty() || std::ranges::count(method.streams, name) > 0) size += stream;
    }
  }
  SetRate(row, size, input.units == 0 ? units : input.units);
  return row;
}

std::vector<std::vector<Row>> Meter::Rates(const std::vector<Input>& inputs,
                                           const std::vector<Method>& methods) {
  std::vector<Job> jobs;
  for (const Input& input : inputs) {
    for (const Method& method : methods) {
      if (method.codec.empty() || Lacks(input)) continue;
      for (const std::string& file : input.files) {
        Job job = JobOf(file, method);
        if (!done_.contains(job) && std::ranges::count(jobs, job) == 0) {
          jobs.push_back(std::move(job));
        }
      }
    }
  }
  Run(jobs);
  std::vector<std::vector<Row>> rates;
  for (const Input& input : inputs) {
    std::vector<Row>& rows = rates.emplace_back();
    for (const Method& method : methods) rows.push_back(Rate(input, method));
  }
  return rates;
}

}  // namespace acref::experiments
