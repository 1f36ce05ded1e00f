// A model or an engine as users write it: `name:key=value,key=value` (CORE-9).
#ifndef ACREF_SPEC_SETTING_H_
#define ACREF_SPEC_SETTING_H_

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace acref {

class Setting {
 public:
  Setting() = default;

  // Checks the syntax only; spec/plan.h checks names, keys and ranges.
  static Setting Parse(std::string_view text);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::map<std::string, std::string>& values() const { return values_; }
  [[nodiscard]] bool Has(const std::string& key) const { return values_.contains(key); }

  // Each throws if the key is absent or its value has another form.
  [[nodiscard]] const std::string& Text(const std::string& key) const;
  [[nodiscard]] uint64_t Number(const std::string& key) const;
  [[nodiscard]] uint64_t Millionths(const std::string& key) const;         // 1.02 is 1,020,000.
  [[nodiscard]] std::vector<uint64_t> List(const std::string& key) const;  // 1/6/3

  void Set(const std::string& key, std::string value) { values_[key] = std::move(value); }
  void Set(const std::string& key, uint64_t value) { Set(key, std::to_string(value)); }
  void Set(const std::string& key, const std::vector<uint64_t>& list);

  // The form that Parse reads, with the keys in alphabetical order.
  [[nodiscard]] std::string ToString() const;

 private:
  std::string name_;
  std::map<std::string, std::string> values_;
};

}  // namespace acref

#endif  // ACREF_SPEC_SETTING_H_
