// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_STATION_COSTS_H
#define POWERASSIGN_STATION_COSTS_H

#include "sender-costs.h"

#include "ns3/powerassign-point.h"
#include "ns3/powerassign-range-cost.h"

namespace ns3::powerassign
{

/// The costs of the distances between the stations, which must outlive the result.
SenderCosts MakeStationCosts(const Stations& stations, const RangeCost& cost);

} // namespace ns3::powerassign

#endif // POWERASSIGN_STATION_COSTS_H
