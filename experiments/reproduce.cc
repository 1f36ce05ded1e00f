#include "experiments/reproduce.h"

#include <unistd.h>

#include <algorithm>
#include <array>

#include "experiments/papers.h"
#include "spec/fail.h"
#include "spec/names.h"

namespace acref::experiments {
namespace {

std::string PaperOf(const TableInfo& table) { return table.name.substr(0, table.name.find('-')); }

void CheckNames(const std::vector<std::string>& names, const std::string& data) {
  std::vector<std::string> known;
  for (const TableInfo& table : Tables()) {
    if (std::ranges::count(known, PaperOf(table)) == 0) known.push_back(PaperOf(table));
    known.push_back(table.name);
  }
  for (const std::string& name : names) {
    if (std::ranges::count(known, name) == 0) FailUnknown("table", name, known);
    const auto runs = [&](const TableInfo& table) {
      return (table.name == name || PaperOf(table) == name) && (!table.needs_data || !data.empty());
    };
    if (std::ranges::none_of(Tables(), runs)) {
      Fail("{} needs the public data; pass --data DIR (docs/results.md says where to get it)",
           name);
    }
  }
}

void CheckFolder(const std::string& data) {
  const auto holds = [&](const char* folder) { return access((data + folder).c_str(), F_OK) == 0; };
  if (std::ranges::none_of(std::array{"/images/", "/motion/", "/bitplanes/"}, holds)) {
    Fail("--data {} has none of the folders images, motion and bitplanes; see docs/results.md",
         data);
  }
}

}  // namespace

std::vector<Input> DingImages() {
  return {{"Lena", {"images/lena.bmp"}},         {"Baboon", {"images/baboon.bmp"}},
          {"Peppers", {"images/peppers.bmp"}},   {"Airplane", {"images/airplane.bmp"}},
          {"Tiffany", {"images/tiffany.bmp"}},   {"Splash", {"images/splash.jpg"}},
          {"Sailboat", {"images/sailboat.jpg"}}, {"House", {"images/house1.bmp"}}};
}

Input GreyInput(const std::string& name) {
  if (name == "Lena") return {name, {"images/lena_gray_512.tif"}};
  if (name == "Boat") return {name, {"images/boat.png"}};
  for (const Input& image : DingImages()) {
    if (image.name == (name == "Mandrill" ? "Baboon" : name)) return {name, image.files};
  }
  return {name, {}};
}

std::vector<TableInfo> Tables() {
  std::vector<TableInfo> tables;
  for (const auto& paper : {LectureTables(), ChevionTables(), ZhuTheoremTables(), ZhuCodecTables(),
                            MasmoudiTables(), DingTables()}) {
    tables.insert(tables.end(), paper.begin(), paper.end());
  }
  return tables;
}

std::vector<PaperTable> Reproduce(const std::vector<std::string>& names, const std::string& data) {
  CheckNames(names, data);
  if (!data.empty()) CheckFolder(data);
  std::vector<TableInfo> chosen = Tables();
  std::erase_if(chosen, [&](const TableInfo& table) {
    const bool named =
        std::ranges::count(names, table.name) + std::ranges::count(names, PaperOf(table)) > 0;
    return (table.needs_data && data.empty()) || (!names.empty() && !named);
  });
  io::Progress progress("reproducing");
  Meter meter(data, progress);
  std::vector<PaperTable> tables;
  for (const TableInfo& info : chosen) {
    progress.SetLabel(
        fmt::format("{}, table {} of {}", info.name, tables.size() + 1, chosen.size()));
    info.fill(meter, tables.emplace_back(PaperTable{info.name, info.title, {}, ""}));
  }
  return tables;
}

}  // namespace acref::experiments
