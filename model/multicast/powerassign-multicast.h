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

    /// False only for baselines that ignore the limit. Their bound is for their own depth.
    bool KeepsHopLimit() const
    {
        return tree.empty() || tree.back().depth <= problem.hops;
    }
};

/**
 * Minimises the sum of the senders' costs. The problem is NP-hard in the receivers.
 *
 * With up to about a dozen receivers, "auto" proves its plan within 1 + epsilon of the optimum by
 * a dynamic program, in O(hops * n^2 * 3^receivers) steps at worst and far fewer on large fields.
 * With more, it searches locally, and returns its best plan and bound. The manual describes the
 * other algorithms.
 *
 * Throws Error for bad input.
 */
MulticastPlan SolveMulticast(const Stations& stations,
                             const MulticastProblem& problem,
                             const RangeCost& cost = RangeCost(),
                             const SolveOptions& options = {});

/// The plans for hop limits 1, 2, ... up to the problem's, or to n - 1. With "auto", none is dearer
/// than the one before. A time limit is for the whole curve.
std::vector<MulticastPlan> SolveMulticastCurve(const Stations& stations,
                                               const MulticastProblem& problem,
                                               const RangeCost& cost = RangeCost(),
                                               const SolveOptions& options = {});

/// What is wrong with the plan, or nothing. It shares no logic with the solvers.
std::vector<std::string> CheckPlan(const Stations& stations, const MulticastPlan& plan);

} // namespace ns3::powerassign

#endif // POWERASSIGN_MULTICAST_H
