// Internal. The probability states of the QM coder: Table D.3 of ITU-T T.81 (QM-1).
#ifndef ACREF_SPEC_STANDARDS_QM_STATES_H_
#define ACREF_SPEC_STANDARDS_QM_STATES_H_

#include <array>

#include "spec/mq_states.h"

namespace acref {

// The columns are those of the MQ coder's table.
inline constexpr std::array<MqState, 113> kQmStates = {{
    {0x5A1D, 1, 1, true},      {0x2586, 2, 14, false},    {0x1114, 3, 16, false},
    {0x080B, 4, 18, false},    {0x03D8, 5, 20, false},    {0x01DA, 6, 23, false},
    {0x00E5, 7, 25, false},    {0x006F, 8, 28, false},    {0x0036, 9, 30, false},
    {0x001A, 10, 33, false},   {0x000D, 11, 35, false},   {0x0006, 12, 9, false},
    {0x0003, 13, 10, false},   {0x0001, 13, 12, false},   {0x5A7F, 15, 15, true},
    {0x3F25, 16, 36, false},   {0x2CF2, 17, 38, false},   {0x207C, 18, 39, false},
    {0x17B9, 19, 40, false},   {0x1182, 20, 42, false},   {0x0CEF, 21, 43, false},
    {0x09A1, 22, 45, false},   {0x072F, 23, 46, false},   {0x055C, 24, 48, false},
    {0x0406, 25, 49, false},   {0x0303, 26, 51, false},   {0x0240, 27, 52, false},
    {0x01B1, 28, 54, false},   {0x0144, 29, 56, false},   {0x00F5, 30, 57, false},
    {0x00B7, 31, 59, false},   {0x008A, 32, 60, false},   {0x0068, 33, 62, false},
    {0x004E, 34, 63, false},   {0x003B, 35, 32, false},   {0x002C, 9, 33, false},
    {0x5AE1, 37, 37, true},    {0x484C, 38, 64, false},   {0x3A0D, 39, 65, false},
    {0x2EF1, 40, 67, false},   {0x261F, 41, 68, false},   {0x1F33, 42, 69, false},
    {0x19A8, 43, 70, false},   {0x1518, 44, 72, false},   {0x1177, 45, 73, false},
    {0x0E74, 46, 74, false},   {0x0BFB, 47, 75, false},   {0x09F8, 48, 77, false},
    {0x0861, 49, 78, false},   {0x0706, 50, 79, false},   {0x05CD, 51, 48, false},
    {0x04DE, 52, 50, false},   {0x040F, 53, 50, false},   {0x0363, 54, 51, false},
    {0x02D4, 55, 52, false},   {0x025C, 56, 53, false},   {0x01F8, 57, 54, false},
    {0x01A4, 58, 55, false},   {0x0160, 59, 56, false},   {0x0125, 60, 57, false},
    {0x00F6, 61, 58, false},   {0x00CB, 62, 59, false},   {0x00AB, 63, 61, false},
    {0x008F, 32, 61, false},   {0x5B12, 65, 65, true},    {0x4D04, 66, 80, false},
    {0x412C, 67, 81, false},   {0x37D8, 68, 82, false},   {0x2FE8, 69, 83, false},
    {0x293C, 70, 84, false},   {0x2379, 71, 86, false},   {0x1EDF, 72, 87, false},
    {0x1AA9, 73, 87, false},   {0x174E, 74, 72, false},   {0x1424, 75, 72, false},
    {0x119C, 76, 74, false},   {0x0F6B, 77, 74, false},   {0x0D51, 78, 75, false},
    {0x0BB6, 79, 77, false},   {0x0A40, 48, 77, false},   {0x5832, 81, 80, true},
    {0x4D1C, 82, 88, false},   {0x438E, 83, 89, false},   {0x3BDD, 84, 90, false},
    {0x34EE, 85, 91, false},   {0x2EAE, 86, 92, false},   {0x299A, 87, 93, false},
    {0x2516, 71, 86, false},   {0x5570, 89, 88, true},    {0x4CA9, 90, 95, false},
    {0x44D9, 91, 96, false},   {0x3E22, 92, 97, false},   {0x3824, 93, 99, false},
    {0x32B4, 94, 99, false},   {0x2E17, 86, 93, false},   {0x56A8, 96, 95, true},
    {0x4F46, 97, 101, false},  {0x47E5, 98, 102, false},  {0x41CF, 99, 103, false},
    {0x3C3D, 100, 104, false}, {0x375E, 93, 99, false},   {0x5231, 102, 105, false},
    {0x4C0F, 103, 106, false}, {0x4639, 104, 107, false}, {0x415E, 99, 103, false},
    {0x5627, 106, 105, true},  {0x50E7, 107, 108, false}, {0x4B85, 103, 109, false},
    {0x5597, 109, 110, false}, {0x504F, 107, 111, false}, {0x5A10, 111, 110, true},
    {0x5522, 109, 112, false}, {0x59EB, 111, 112, true},
}};

}  // namespace acref

#endif  // ACREF_SPEC_STANDARDS_QM_STATES_H_
