// Internal. The descriptions that spec/standards/catalog.cc lists.
#ifndef ACREF_SPEC_STANDARDS_INFOS_H_
#define ACREF_SPEC_STANDARDS_INFOS_H_

#include "spec/standards/catalog.h"

namespace acref {

StandardInfo Vp8Info();
StandardInfo LzmaInfo();
StandardInfo CabacInfo();
StandardInfo Ffv1Info();

StandardInfo Av1Info();
StandardInfo OpusInfo();
StandardInfo QmInfo();
StandardInfo MqInfo();
StandardInfo RansInfo();

}  // namespace acref

#endif  // ACREF_SPEC_STANDARDS_INFOS_H_
