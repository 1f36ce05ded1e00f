// Internal. The analysis of Chevion, Karnin and Walach (spec/theorems.md). Its figures are averages
// over an assumed distribution, in floating point; only ChevionRunBound bounds a real run.
#ifndef ACREF_REFERENCE_THEOREMS_CHEVION_H_
#define ACREF_REFERENCE_THEOREMS_CHEVION_H_

#include <array>
#include <cstdint>

#include "reference/length.h"

namespace acref::reference {

// The greatest A / A-hat is just below this.
inline constexpr double kChevionWorstRatio = 4.0 / 3;

// All three are in bits a symbol. `ratio` is A / A-hat.
double ChevionExcess(double ratio, double last_probability);  // Equation 5.
double ChevionExcessBound(double ratio, double symbols);      // Equation 6.
double ChevionMeanBound(double symbols, int bits);            // Equation 14.

// The paper's two tables, in percent of the entropy, for registers of 12 bits.
double ChevionUniformPercent(double symbols);
double ChevionBinaryPercent(double rarer_probability);

struct PrintedCell {
  double argument;
  double percent;
};
inline constexpr std::array<PrintedCell, 7> kChevionUniformTable = {
    {{2, 1.101}, {12, 1.747}, {22, 1.866}, {32, 1.903}, {52, 1.911}, {72, 1.896}, {256, 1.735}}};
inline constexpr std::array<PrintedCell, 7> kChevionBinaryTable = {{{0.025, 0.187},
                                                                    {0.075, 0.257},
                                                                    {0.125, 0.318},
                                                                    {0.225, 0.449},
                                                                    {0.325, 0.616},
                                                                    {0.425, 0.851},
                                                                    {0.475, 1.010}}};

// The most bits that the engine can write for these slices, from the A / A-hat of each step.
uint64_t ChevionRunBound(const Setting& engine, const SliceSource& slices);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_THEOREMS_CHEVION_H_
