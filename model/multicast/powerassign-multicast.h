// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_MULTICAST_H
#define POWERASSIGN_MULTICAST_H

#include "ns3/powerassign-point.h"
#include "ns3/powerassign-range-cost.h"
#include "ns3/powerassign-solve.h"

namespace ns3::powerassign
{

/// Carry one message from the source to every receiver in at most `hops` transmissions.
struct MulticastProblem
{
    uint32_t source = 0;
    std::vector<uint32_t> receivers; ///< Repeats and the source itself need nothing extra.
    uint32_t hops = 1;
};

/// A station that sends. Range 0 reaches the stations at its own position.
struct Transmission
{
    uint32_t node = 0;
    double range = 0;
};

/// How a relay or a receiver gets the message.
struct TreeLink
{
    uint32_t node = 0;
    uint32_t parent = 0;
    uint32_t depth = 0; ///< Hops from the source.
};

struct MulticastPlan
{
    MulticastProblem problem;         ///< With its receivers ascending and unique.
    std::vector<Transmission> ranges; ///< By depth, so the source comes first.
    std::vector<TreeLink> tree;       ///< By depth, without the source.
    Certificate certificate;
};

/**
 * Minimises the sum of range^alpha over the senders. The problem is NP-hard in the receivers.
 *
 * "dp" is exact, in O(hops * n^2 * 3^receivers) steps at worst.
 *
 * Throws Error for bad input.
 */
MulticastPlan SolveMulticast(const Stations& stations,
                             const MulticastProblem& problem,
                             const RangeCost& cost = RangeCost(),
                             const SolveOptions& options = {});

/// What is wrong with the plan, or nothing. It shares no logic with the solvers.
std::vector<std::string> CheckPlan(const Stations& stations, const MulticastPlan& plan);

} // namespace ns3::powerassign

#endif // POWERASSIGN_MULTICAST_H
