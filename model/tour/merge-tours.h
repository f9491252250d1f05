// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_MERGE_TOURS_H
#define POWERASSIGN_MERGE_TOURS_H

#include "tour-instance.h"

namespace ns3::powerassign
{

/// The first tour, with each separate region in which the second is cheaper taken from the second,
/// wherever that leaves one cycle.
Tour MergeTours(const TourInstance& instance, const Tour& first, const Tour& second);

} // namespace ns3::powerassign

#endif // POWERASSIGN_MERGE_TOURS_H
