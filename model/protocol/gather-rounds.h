// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_GATHER_ROUNDS_H
#define POWERASSIGN_GATHER_ROUNDS_H

#include "gather-application.h"

namespace ns3::powerassign
{

/// The stations that still live, ascending.
using GetLiving = std::function<std::vector<uint32_t>()>;

/**
 * The schedule of "direct", "convergecast", "pegasis" or "leach", each planned afresh for the
 * living. The sink is the base station, which stands last among the positions, or else the first
 * station alive.
 */
std::function<GatherRound(uint32_t round)> PlanGathering(const std::string& protocol,
                                                         const Stations& positions,
                                                         bool hasBase,
                                                         const GetLiving& getLiving);

} // namespace ns3::powerassign

#endif // POWERASSIGN_GATHER_ROUNDS_H
