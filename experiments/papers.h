// Internal. Each paper's tables, one file a paper.
#ifndef ACREF_EXPERIMENTS_PAPERS_H_
#define ACREF_EXPERIMENTS_PAPERS_H_

#include <string>
#include <vector>

#include "experiments/meter.h"
#include "experiments/reproduce.h"

namespace acref::experiments {

std::vector<TableInfo> LectureTables();
std::vector<TableInfo> ChevionTables();
std::vector<TableInfo> ZhuTheoremTables();
std::vector<TableInfo> ZhuCodecTables();
std::vector<TableInfo> MasmoudiTables();
std::vector<TableInfo> DingTables();

// The image that Zhu and Masmoudi know by this name, to be made grey. Their own files are not
// available, and some of their images we lack altogether.
Input GreyInput(const std::string& name);

// The eight colour images of Ding, Wang and Chen, in the order of their tables.
std::vector<Input> DingImages();

}  // namespace acref::experiments

#endif  // ACREF_EXPERIMENTS_PAPERS_H_
