// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-connect.h"

#include "../common/choose-algorithm.h"
#include "../geometry/pick-points.h"
#include "../geometry/validate-stations.h"
#include "auto-connect.h"
#include "baseline-connect.h"
#include "component-bound.h"
#include "two-way-tree.h"

#include <numeric>
#include <tuple>

namespace ns3::powerassign
{

namespace
{

/// Under a minute. For a million stations, it pays for one climb and two descents.
constexpr double WORK_LIMIT = 3e10;

/// The lowest station at each position, ascending. It can take over all links from there at no more
/// cost, and leave the others range 0. So only these need planning.
std::vector<uint32_t>
ListDistinct(const Stations& stations)
{
    std::vector<uint32_t> distinct(stations.size());
    std::iota(distinct.begin(), distinct.end(), 0);
    const auto place = [&](uint32_t i) {
        return std::tie(stations[i].x, stations[i].y, stations[i].z);
    };
    std::stable_sort(distinct.begin(), distinct.end(), [&](uint32_t a, uint32_t b) {
        return place(a) < place(b);
    });
    distinct.erase(std::unique(distinct.begin(),
                               distinct.end(),
                               [&](uint32_t a, uint32_t b) { return place(a) == place(b); }),
                   distinct.end());
    std::sort(distinct.begin(), distinct.end());
    return distinct;
}

/// A plan as squared ranges, and what is known of it.
struct Outcome
{
    std::vector<double> squared; ///< By station.
    double bound = 0;
    double treeWeight = 0; ///< Of a minimum spanning tree.
};

/// For two or more stations.
Outcome
Solve(const Stations& stations, const RangeCost& cost, const std::string& algorithm, Budget& budget)
{
    const std::vector<uint32_t> distinct = ListDistinct(stations);
    Outcome outcome{std::vector<double>(stations.size())};
    if (distinct.size() == 1)
    {
        outcome.bound = cost.OfSquared(0) * static_cast<double>(stations.size());
        return outcome;
    }
    const double extra = cost.OfSquared(0) * static_cast<double>(stations.size() - distinct.size());
    const KdTree tree(PickPoints(stations, distinct), budget.GetThreads());
    const auto measure = [&](uint32_t a, uint32_t b) {
        return SquaredDistance(tree.GetPoint(a), tree.GetPoint(b));
    };
    LinkTree least;
    double common = 0;
    outcome.treeWeight = extra;
    for (const auto& [a, b] : MinimumSpanningTree(tree, budget.GetThreads()))
    {
        least.push_back({a, b, cost.OfSquared(measure(a, b))});
        common = std::max(common, measure(a, b));
        outcome.treeWeight += least.back().cost;
    }
    const CostSteps steps(&tree.GetPoints(), cost, PriceTree(least));
    ConnectRecord record(budget, steps, extra, std::move(least));
    record.Prove(BoundByComponents(record.GetTree(), std::vector<double>(distinct.size())));
    if (algorithm == "auto")
    {
        ImproveConnect(tree, cost, record, budget);
    }
    else if (algorithm == "local-search")
    {
        DescendConnect(tree, cost, record, budget);
    }
    outcome.bound = record.GetBound() + extra;

    const auto connect = [&](uint32_t a, uint32_t b) {
        for (const uint32_t end : {a, b})
        {
            double& squared = outcome.squared[distinct[tree.GetStation(end)]];
            squared = std::max(squared, measure(a, b));
        }
    };
    if (algorithm == "common-power")
    {
        outcome.squared.assign(stations.size(), common);
    }
    else if (algorithm == "lmst" || algorithm == "xtc")
    {
        for (const auto& [a, b] : (algorithm == "xtc" ? ListXtcLinks : ListLmstLinks)(tree, common))
        {
            connect(a, b);
        }
    }
    else
    {
        for (const Link& link : record.GetTree())
        {
            connect(link.a, link.b);
        }
    }
    return outcome;
}

} // namespace

ConnectPlan
SolveConnect(const Stations& stations,
             const ConnectProblem& problem,
             const RangeCost& cost,
             const SolveOptions& options)
{
    Budget budget(options, WORK_LIMIT);
    ValidateStations(stations, cost);
    const std::string& algorithm = options.algorithm;
    RequireAlgorithm("connect",
                     algorithm,
                     {"auto", "local-search", "spanning-tree", "common-power", "lmst", "xtc"});
    const Outcome outcome =
        stations.size() > 1 ? Solve(stations, cost, algorithm, budget) : Outcome();
    ConnectPlan plan;
    plan.problem = problem;
    long double total = 0;
    for (uint32_t node = 0; node < outcome.squared.size(); ++node)
    {
        plan.ranges.push_back({node, std::sqrt(outcome.squared[node])});
        total += cost.OfSquared(outcome.squared[node]);
    }
    plan.tree = FindTwoWayTree(stations, plan.ranges);
    plan.certificate = budget.Certify(cost, static_cast<double>(total), outcome.bound);
    if (!plan.certificate.guarantee &&
        (algorithm == "auto" || algorithm == "local-search" || algorithm == "spanning-tree"))
    {
        plan.certificate.guarantee = 2 * outcome.treeWeight;
    }
    return plan;
}

} // namespace ns3::powerassign
