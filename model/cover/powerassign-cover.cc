// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-cover.h"

#include "../common/choose-algorithm.h"
#include "auto-cover.h"
#include "baseline-cover.h"
#include "paper-cover.h"

#include <algorithm>
#include <numeric>
#include <utility>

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
        const KdTree centers(ListCenters(balls));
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
    ValidateCover(stations, problem, cost);
    const std::string& algorithm = options.algorithm;
    RequireAlgorithm("cover",
                     algorithm,
                     {"auto", "exhaustive", "subdivision", "k-center", "k-means"});
    // Where even radius 0 has a price, it may pay to use fewer senders, or none.
    const bool silenceIsCheaper = cost(0) > 0;
    if (silenceIsCheaper && problem.outliers >= stations.size())
    {
        CoverPlan plan{problem,
                       {},
                       std::vector<uint32_t>(stations.size()),
                       budget.Certify(cost, 0, 0)};
        std::iota(plan.outliers.begin(), plan.outliers.end(), 0);
        return plan;
    }
    CoverStart start = StartCover(stations, problem, budget);
    if (start.freeOfCost && silenceIsCheaper && algorithm == "auto")
    {
        start.picks = *std::exchange(start.freeOfCost, std::nullopt);
    }
    CoverSolution solution;
    std::optional<uint32_t> coresetSize;
    if (start.freeOfCost)
    {
        for (const uint32_t station : *start.freeOfCost)
        {
            solution.balls.push_back({stations[station], 0, station});
        }
    }
    else if (algorithm == "auto")
    {
        CoverProblem clipped = problem;
        clipped.k = std::min<size_t>(problem.k, stations.size());
        solution = SolveCoverByBranching(stations, clipped, cost, start, budget);
    }
    else if (algorithm == "k-center")
    {
        solution.balls = CoverByKCenter(stations, problem, start);
    }
    else if (algorithm == "k-means")
    {
        solution.balls = CoverByKMeans(stations, problem, start, budget);
    }
    else
    {
        solution = SolveCoverOnCoreset(stations, problem, cost, algorithm, budget, coresetSize);
    }
    CoverPlan plan = MakePlan(stations, problem, solution.balls);
    plan.certificate =
        budget.Certify(cost,
                       CoverSolution::GetCost(solution.balls, cost),
                       std::max(solution.lowerBound, cost.OfSquared(start.leastSquared)));
    plan.certificate.coresetSize = coresetSize;
    return plan;
}

} // namespace ns3::powerassign
