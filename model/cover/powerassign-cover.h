// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_COVER_H
#define POWERASSIGN_COVER_H

#include "ns3/powerassign-point.h"
#include "ns3/powerassign-range-cost.h"
#include "ns3/powerassign-solve.h"

namespace ns3::powerassign
{

enum class Centers
{
    STATIONS, ///< Senders are chosen among the stations.
    FREE,     ///< Senders may stand anywhere.
};

/// Reach every station, except at most `outliers` of them, from at most `k` senders.
struct CoverProblem
{
    uint32_t k = 1;
    uint32_t outliers = 0;
    Centers centers = Centers::STATIONS;
};

/// One sender. It covers its boundary, and with radius 0 its own position.
struct Disk
{
    std::optional<uint32_t> node; ///< The sending station. Empty for a free centre.
    Point center;
    double radius = 0;
};

struct CoverPlan
{
    CoverProblem problem;
    std::vector<Disk> disks;
    std::vector<uint32_t> outliers; ///< The stations in no disk, ascending.
    Certificate certificate;
};

/**
 * Minimises the sum of radius^alpha over the disks. The problem is NP-hard.
 *
 * "auto" runs branch and price until the plan is proven within 1 + epsilon of the optimum, or
 * until a limit, where it returns its best plan and bound. Its time is O(n log n) plus a search
 * that grows with k, the outliers and 1 / epsilon. The manual describes the other algorithms.
 *
 * Throws Error for bad input.
 */
CoverPlan SolveCover(const Stations& stations,
                     const CoverProblem& problem,
                     const RangeCost& cost = RangeCost(),
                     const SolveOptions& options = {});

/// What is wrong with the plan, or nothing. It shares no logic with the solvers.
std::vector<std::string> CheckPlan(const Stations& stations, const CoverPlan& plan);

} // namespace ns3::powerassign

#endif // POWERASSIGN_COVER_H
