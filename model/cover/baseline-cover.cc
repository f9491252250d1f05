// SPDX-License-Identifier: GPL-2.0-only

#include "baseline-cover.h"

#include <utility>

namespace ns3::powerassign
{

namespace
{

constexpr int MAX_LLOYD_ROUNDS = 100;

std::vector<Ball>
PickCenters(const Stations& stations, const CoverProblem& problem, const CoverStart& start)
{
    std::vector<Ball> balls;
    for (size_t i = 0; i < std::min<size_t>(problem.k, start.picks.size()); ++i)
    {
        balls.push_back({stations[start.picks[i]], 0, start.picks[i]});
    }
    return balls;
}

std::vector<uint32_t>
AssignToNearest(const Stations& stations, const std::vector<Ball>& balls)
{
    const KdTree tree(ListCenters(balls));
    std::vector<uint32_t> nearest;
    nearest.reserve(stations.size());
    for (const Point& station : stations)
    {
        nearest.push_back(tree.GetStation(tree.FindNearest(station)));
    }
    return nearest;
}

std::vector<Ball>
Widen(const Stations& stations, std::vector<Ball> balls, uint32_t outliers)
{
    const std::vector<uint32_t> nearest = AssignToNearest(stations, balls);
    std::vector<std::pair<double, uint32_t>> reaches;
    reaches.reserve(stations.size());
    for (size_t i = 0; i < stations.size(); ++i)
    {
        reaches.emplace_back(SquaredDistance(stations[i], balls[nearest[i]].center), nearest[i]);
    }
    std::nth_element(reaches.begin(), reaches.end() - outliers, reaches.end());
    reaches.resize(reaches.size() - outliers);
    for (const auto& [squared, index] : reaches)
    {
        balls[index].squared = std::max(balls[index].squared, squared);
    }
    return balls;
}

} // namespace

std::vector<Ball>
CoverByKCenter(const Stations& stations, const CoverProblem& problem, const CoverStart& start)
{
    return Widen(stations, PickCenters(stations, problem, start), problem.outliers);
}

std::vector<Ball>
CoverByKMeans(const Stations& stations,
              const CoverProblem& problem,
              const CoverStart& start,
              Budget& budget)
{
    std::vector<Ball> balls = PickCenters(stations, problem, start);
    std::vector<uint32_t> nearest;
    for (int round = 0; round < MAX_LLOYD_ROUNDS && !budget.IsExhausted(); ++round)
    {
        const std::vector<uint32_t> before =
            std::exchange(nearest, AssignToNearest(stations, balls));
        budget.Spend(200.0 * static_cast<double>(stations.size()));
        if (nearest == before)
        {
            break;
        }
        std::vector<double> members(balls.size());
        for (size_t i = 0; i < stations.size(); ++i)
        {
            Point& mean = balls[nearest[i]].center;
            const double count = ++members[nearest[i]];
            for (auto axis : AXES)
            {
                mean.*axis += (stations[i].*axis - mean.*axis) / count;
            }
        }
    }
    if (problem.centers == Centers::STATIONS)
    {
        const KdTree tree(stations, budget.GetThreads());
        for (Ball& ball : balls)
        {
            ball.station = tree.GetStation(tree.FindNearest(ball.center));
            ball.center = stations[ball.station];
        }
    }
    return Widen(stations, balls, problem.outliers);
}

} // namespace ns3::powerassign
