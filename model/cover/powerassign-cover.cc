// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-cover.h"

#include "../common/message.h"
#include "../geometry/validate-stations.h"
#include "auto-cover.h"

namespace ns3::powerassign
{

namespace
{

constexpr double WORK_LIMIT = 6e10;

/// Writes the balls as disks, in the order of their stations and one for each centre.
CoverPlan
MakePlan(const Stations& stations, const CoverProblem& problem, std::vector<Ball>& balls)
{
    const auto key = [](const Ball& ball) {
        return std::tie(ball.station, ball.center.x, ball.center.y, ball.center.z);
    };
    std::sort(balls.begin(), balls.end(), [&](const Ball& a, const Ball& b) {
        return key(a) != key(b) ? key(a) < key(b) : a.squared > b.squared;
    });
    balls.erase(std::unique(balls.begin(),
                            balls.end(),
                            [&](const Ball& a, const Ball& b) { return key(a) == key(b); }),
                balls.end());
    CoverPlan plan;
    plan.problem = problem;
    for (const Ball& ball : balls)
    {
        plan.disks.push_back(
            {problem.centers == Centers::FREE ? std::nullopt : std::optional(ball.station),
             ball.center,
             std::sqrt(ball.squared)});
    }
    if (problem.outliers > 0)
    {
        const KdTree centers([&] {
            Stations points;
            for (const Ball& ball : balls)
            {
                points.push_back(ball.center);
            }
            return points;
        }());
        const double widest =
            std::max_element(balls.begin(), balls.end(), [](const Ball& a, const Ball& b) {
                return a.squared < b.squared;
            })->squared;
        for (uint32_t i = 0; i < stations.size(); ++i)
        {
            bool covered = false;
            centers.ForEachWithin(stations[i], widest, [&](uint32_t slot) {
                covered = covered || balls[centers.GetStation(slot)].Contains(stations[i]);
            });
            if (!covered)
            {
                plan.outliers.push_back(i);
            }
        }
    }
    return plan;
}

} // namespace

CoverPlan
SolveCover(const Stations& stations,
           const CoverProblem& problem,
           const RangeCost& cost,
           const SolveOptions& options)
{
    Budget budget(options, WORK_LIMIT);
    ValidateStations(stations, cost);
    if (problem.k == 0)
    {
        Refuse("k must be at least 1: with k = 0 there is no sender");
    }
    if (options.algorithm != "auto")
    {
        Refuse("unknown cover algorithm '", options.algorithm, "'; choose auto");
    }
    const CoverStart start = StartCover(stations, problem, budget);
    CoverSolution solution;
    if (start.freeOfCost)
    {
        for (const uint32_t station : *start.freeOfCost)
        {
            solution.balls.push_back({stations[station], 0, station});
        }
    }
    else
    {
        solution = SolveCoverByBranching(stations, problem, cost, start, budget);
    }
    CoverPlan plan = MakePlan(stations, problem, solution.balls);
    plan.certificate =
        budget.Certify(cost, CoverSolution::GetCost(solution.balls, cost), solution.lowerBound);
    return plan;
}

} // namespace ns3::powerassign
