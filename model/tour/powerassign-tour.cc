// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-tour.h"

#include "../common/budget.h"
#include "../common/message.h"
#include "../geometry/validate-stations.h"
#include "tree-tour.h"

#include <numeric>

namespace ns3::powerassign
{

namespace
{

std::vector<uint32_t>
ListMembers(const TourProblem& problem, size_t stations)
{
    std::vector<uint32_t> members = problem.members;
    if (members.empty())
    {
        members.resize(stations);
        std::iota(members.begin(), members.end(), 0);
    }
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    if (members.back() >= stations)
    {
        Refuse("member ", members.back(), " is not one of the ", stations, " stations");
    }
    return members;
}

} // namespace

TourPlan
SolveTour(const Stations& stations,
          const TourProblem& problem,
          const RangeCost& cost,
          const SolveOptions& options)
{
    Budget budget(options, INFINITE);
    ValidateStations(stations, cost);
    if (options.algorithm != "auto" && options.algorithm != "paper")
    {
        Refuse("unknown tour algorithm '", options.algorithm, "'; choose auto or paper");
    }
    const std::vector<uint32_t> members = ListMembers(problem, stations.size());
    Stations points;
    points.reserve(members.size());
    for (const uint32_t member : members)
    {
        points.push_back(stations[member]);
    }
    const KdTree tree(points, budget.GetThreads());
    const auto weigh = [&](uint32_t a, uint32_t b) {
        return cost.OfSquared(SquaredDistance(tree.GetPoint(a), tree.GetPoint(b)));
    };
    const std::vector<Edge> edges = MinimumSpanningTree(tree, budget.GetThreads());
    double treeCost = 0;
    for (const auto& [a, b] : edges)
    {
        treeCost += weigh(a, b);
    }
    const std::vector<uint32_t> tour = TourFromTree(RootTree(edges, 0));
    TourPlan plan;
    plan.problem = problem;
    double tourCost = 0;
    for (size_t i = 0; i < tour.size(); ++i)
    {
        plan.order.push_back(members[tree.GetStation(tour[i])]);
        tourCost += weigh(tour[i], tour[(i + 1) % tour.size()]);
    }
    std::rotate(plan.order.begin(),
                std::min_element(plan.order.begin(), plan.order.end()),
                plan.order.end());
    // Three stations or fewer have only one tour.
    plan.certificate = budget.Certify(cost, tourCost, tour.size() <= 3 ? tourCost : treeCost);
    if (!plan.certificate.guarantee)
    {
        plan.certificate.guarantee = 2 * std::pow(3, cost.GetAlpha() - 1) * treeCost;
    }
    return plan;
}

} // namespace ns3::powerassign
