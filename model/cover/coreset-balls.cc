// SPDX-License-Identifier: GPL-2.0-only

#include "coreset-balls.h"

#include "../common/choose-algorithm.h"

#include <algorithm>
#include <cfloat>
#include <map>

namespace ns3::powerassign
{

double
CoresetBalls::Count(const Stations& points, Centers centers)
{
    const auto size = static_cast<double>(points.size());
    return centers == Centers::FREE ? CountChoices(size, BoundingBox(points).GetDimension() + 1)
                                    : size * size;
}

std::vector<CoresetBalls::Candidate>
ListCandidates(const Stations& points,
               const std::vector<uint32_t>& stations,
               Centers centers,
               const RangeCost& cost)
{
    std::map<std::vector<uint64_t>, Ball> cheapest;
    double everything = INFINITE;
    const auto offer = [&](Ball ball) {
        std::vector<uint64_t> covers((points.size() + 63) / 64);
        // Points on one sphere must all count as inside it, whatever the rounding of its centre.
        const double rounding = 8 * DBL_EPSILON * Distance(ball.center, {});
        const double reach = centers == Centers::FREE
                                 ? std::pow(std::sqrt(ball.squared) + rounding, 2) * (1 + 1e-11)
                                 : ball.squared;
        size_t count = 0;
        for (size_t i = 0; i < points.size(); ++i)
        {
            if (const double squared = SquaredDistance(points[i], ball.center); squared <= reach)
            {
                covers[i / 64] |= uint64_t{1} << (i % 64);
                ball.squared = std::max(ball.squared, squared);
                ++count;
            }
        }
        everything = count == points.size() ? std::min(everything, ball.squared) : everything;
        Ball& kept = cheapest.try_emplace(std::move(covers), ball).first->second;
        kept = ball.squared < kept.squared ? ball : kept;
        return true;
    };
    if (centers == Centers::FREE)
    {
        const Ball whole = EnclosingBall(points);
        offer(whole);
        ForEachSupportedBall(points, whole.squared, offer);
    }
    for (size_t i = 0; i < points.size() && centers == Centers::STATIONS; ++i)
    {
        for (const Point& edge : points)
        {
            if (const double squared = SquaredDistance(points[i], edge); squared <= everything)
            {
                offer({points[i], squared, stations[i]});
            }
        }
    }
    std::vector<CoresetBalls::Candidate> candidates;
    std::optional<CoresetBalls::Candidate> whole;
    for (const auto& [covers, ball] : cheapest)
    {
        const CoresetBalls::Candidate candidate{ball, cost.OfSquared(ball.squared), covers};
        if (ball.squared < everything)
        {
            candidates.push_back(candidate);
        }
        else if (std::all_of(points.begin(), points.end(), [&](const Point& point) {
                     return candidate.ball.Contains(point);
                 }))
        {
            whole = candidate;
        }
    }
    std::stable_sort(candidates.begin(), candidates.end(), [](const auto& a, const auto& b) {
        return a.cost < b.cost;
    });
    candidates.push_back(*whole);
    return candidates;
}

} // namespace ns3::powerassign
