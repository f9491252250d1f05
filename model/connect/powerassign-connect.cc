// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-connect.h"

#include "../common/budget.h"
#include "../common/choose-algorithm.h"
#include "../geometry/spanning-tree.h"
#include "../geometry/validate-stations.h"
#include "two-way-tree.h"

namespace ns3::powerassign
{

ConnectPlan
SolveConnect(const Stations& stations,
             const ConnectProblem& problem,
             const RangeCost& cost,
             const SolveOptions& options)
{
    Budget budget(options, 0);
    ValidateStations(stations, cost);
    RequireAlgorithm("connect", options.algorithm, {"auto", "spanning-tree"});
    const KdTree tree(stations, budget.GetThreads());
    ConnectPlan plan;
    plan.problem = problem;
    std::vector<double> squared(stations.size() > 1 ? stations.size() : 0);
    double bound = 0;
    for (const auto& [a, b] : MinimumSpanningTree(tree, budget.GetThreads()))
    {
        const double length = SquaredDistance(tree.GetPoint(a), tree.GetPoint(b));
        bound += cost.OfSquared(length);
        for (const uint32_t end : {tree.GetStation(a), tree.GetStation(b)})
        {
            squared[end] = std::max(squared[end], length);
        }
    }
    double total = 0;
    for (uint32_t node = 0; node < squared.size(); ++node)
    {
        plan.ranges.push_back({node, std::sqrt(squared[node])});
        total += cost.OfSquared(squared[node]);
    }
    plan.tree = FindTwoWayTree(stations, plan.ranges);
    plan.certificate = budget.Certify(cost, total, bound);
    return plan;
}

} // namespace ns3::powerassign
