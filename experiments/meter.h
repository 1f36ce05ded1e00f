// Internal. Measures streams. Each is encoded, decoded and compared before its size is believed.
#ifndef ACREF_EXPERIMENTS_METER_H_
#define ACREF_EXPERIMENTS_METER_H_

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/core/image.h"
#include "experiments/paper_table.h"
#include "io/terminal.h"
#include "spec/plan.h"

namespace acref::experiments {

struct Size {
  Size& operator+=(const Size& other);

  uint64_t bits = 0;
  std::optional<double> ideal = 0.0;  // The MQ coder has none.
};

// The counts of a static model are left out.
Size MeasureSymbols(const Plan& plan, std::span<const Symbol> symbols);

// Fills in the row's measurement as bits for each of `units`.
void SetRate(Row& row, const Size& size, uint64_t units);

struct Input {
  std::string name;
  std::vector<std::string> files;  // Inside the data folder. None if the input is not public.
  uint64_t units = 0;              // What the rate is taken over; 0: the codec's own units.
};

struct Method {
  std::string name;
  std::string codec;  // Empty if we lack the method.
  std::string model;
  std::vector<std::string> streams = {};  // The names of the streams that count; none: all.
};

class Meter {
 public:
  Meter(std::string data, io::Progress& progress) : data_(std::move(data)), progress_(progress) {}

  // Why the input cannot be measured, or nothing if it can.
  [[nodiscard]] std::optional<std::string> Lacks(const Input& input) const;
  [[nodiscard]] codecs::Image GreyImage(const Input& input) const;

  // A row for each input and method, without `published`. It codes on all processors, and what
  // it has measured once it does not code again.
  std::vector<std::vector<Row>> Rates(const std::vector<Input>& inputs,
                                      const std::vector<Method>& methods);

  struct Measurement {
    std::map<std::string, Size> streams;
    uint64_t units = 0;
  };

 private:
  struct Job {
    std::string file;
    std::string codec;
    std::string model;

    friend auto operator<=>(const Job&, const Job&) = default;
  };

  static Job JobOf(const std::string& file, const Method& method);
  void Run(const std::vector<Job>& jobs);
  [[nodiscard]] Row Rate(const Input& input, const Method& method) const;

  std::string data_;
  io::Progress& progress_;
  std::map<Job, Measurement> done_;
};

}  // namespace acref::experiments

#endif  // ACREF_EXPERIMENTS_METER_H_
