// SPDX-License-Identifier: GPL-2.0-only

#include "cover-local-search.h"

#include <algorithm>
#include <deque>
#include <numeric>
#include <utility>

namespace ns3::powerassign
{

namespace
{

constexpr double SPARE = -1;

} // namespace

CoverLocalSearch::CoverLocalSearch(const CoverInstance& instance, uint64_t seed, Budget& budget)
    : m_instance(instance),
      m_budget(budget),
      m_random(seed)
{
}

void
CoverLocalSearch::Start(const std::vector<Ball>& balls)
{
    m_cover = {balls, {}};
    std::vector<uint32_t> all(balls.size());
    std::iota(all.begin(), all.end(), 0);
    const Ball everywhere{Point(), INFINITE};
    while (m_cover.outliers.size() < m_instance.problem.outliers)
    {
        const uint32_t rank = FindMissed(everywhere, all);
        if (rank == NONE)
        {
            break;
        }
        AddOutlier(rank);
    }
    std::vector<uint32_t> grown;
    Repair(everywhere, grown);
    Polish(all);
    DropSpareBalls();
}

void
CoverLocalSearch::Improve(double work)
{
    const double begin = m_work;
    const size_t most = std::min(m_instance.problem.k, m_instance.clients.GetSize());
    Cover best = m_cover;
    double bestCost = GetCost(best);
    double cost = bestCost;
    while (m_work - begin < work && bestCost > 0 && !m_budget.IsInterrupted())
    {
        const Cover before = m_cover;
        const double choice = m_random.Uniform();
        if (m_instance.problem.outliers > 0 && choice < 0.2)
        {
            SwapOutlier();
        }
        else if (choice < (m_cover.balls.size() < most ? 0.8 : 0.4))
        {
            Relocate();
        }
        else
        {
            Nudge();
        }
        DropSpareBalls();
        m_work += 100 + 10 * static_cast<double>(m_cover.balls.size());
        const double heat = 0.05 * bestCost / static_cast<double>(most) *
                            std::max(0.0, 1 - (m_work - begin) / work);
        const double fresh = GetCost(m_cover);
        if (fresh > cost - heat * std::log(1 - m_random.Uniform()))
        {
            m_cover = before;
            continue;
        }
        cost = fresh;
        if (cost < bestCost)
        {
            best = m_cover;
            bestCost = cost;
        }
    }
    m_cover = best;
}

double
CoverLocalSearch::GetCost(const Cover& cover) const
{
    return CoverSolution::GetCost(cover.balls, m_instance.cost);
}

std::vector<uint32_t>
CoverLocalSearch::FindNeighbors(const Ball& ball, double stretch) const
{
    std::vector<uint32_t> neighbors;
    const double radius = std::sqrt(std::max(ball.squared, 0.0));
    for (uint32_t i = 0; i < m_cover.balls.size(); ++i)
    {
        const Ball& other = m_cover.balls[i];
        if (&other == &ball || other.squared < 0)
        {
            continue;
        }
        const double reach = (radius + std::sqrt(other.squared)) * stretch;
        if (SquaredDistance(ball.center, other.center) <= reach * reach)
        {
            neighbors.push_back(i);
        }
    }
    return neighbors;
}

template <typename Score>
KdTree::Best
CoverLocalSearch::FindClient(const Score& score, double floor, size_t effort)
{
    const auto& outliers = m_cover.outliers;
    const KdTree::Best best = m_instance.clients.Maximize(
        score,
        [&](uint32_t rank) { return !std::binary_search(outliers.begin(), outliers.end(), rank); },
        floor);
    m_work += static_cast<double>(best.visits * (8 + 2 * effort));
    return best;
}

KdTree::Best
CoverLocalSearch::FindOwnClient(uint32_t index,
                                const std::vector<uint32_t>& neighbors,
                                const Point& from,
                                double floor)
{
    const Ball& own = m_cover.balls[index];
    const auto score = [&](const auto& place) {
        const double squared = MaxSquared(place, from);
        if (squared <= floor || MinSquared(place, own.center) > own.squared ||
            std::any_of(neighbors.begin(), neighbors.end(), [&](uint32_t other) {
                return m_cover.balls[other].Contains(place);
            }))
        {
            return -INFINITE;
        }
        return squared;
    };
    return FindClient(score, floor, neighbors.size());
}

uint32_t
CoverLocalSearch::FindMissed(const Ball& area, const std::vector<uint32_t>& balls)
{
    const auto score = [&](const auto& place) {
        double least = MinSquared(place, area.center) > area.squared ? 0 : INFINITE;
        for (size_t i = 0; i < balls.size() && least > 0; ++i)
        {
            const Ball& ball = m_cover.balls[balls[i]];
            least = std::min(least, MaxSquared(place, ball.center) - ball.squared);
        }
        return least;
    };
    return FindClient(score, 0, balls.size()).rank;
}

Ball
CoverLocalSearch::Enclose(const Stations& points)
{
    if (m_instance.IsFree())
    {
        m_work += 300.0 * static_cast<double>(points.size());
        return EnclosingBall(points);
    }
    const KdTree& sites = m_instance.clients;
    const KdTree::Best best = sites.Maximize([&](const auto& place) {
        double farthest = 0;
        for (const Point& point : points)
        {
            farthest = std::max(farthest, MinSquared(place, point));
        }
        return -farthest;
    });
    m_work += static_cast<double>(best.visits * (8 + 2 * points.size()));
    return {sites.GetPoint(best.rank), -best.value, sites.GetStation(best.rank)};
}

Ball
CoverLocalSearch::PlaceNear(const Point& center, double radius) const
{
    Ball ball = m_instance.IsFree() ? Ball{center}
                                    : m_instance.GetBallAt(m_instance.clients.FindNearest(center));
    ball.squared = radius * radius;
    return ball;
}

void
CoverLocalSearch::AddOutlier(uint32_t rank)
{
    auto& outliers = m_cover.outliers;
    outliers.insert(std::lower_bound(outliers.begin(), outliers.end(), rank), rank);
}

void
CoverLocalSearch::Repair(const Ball& area, std::vector<uint32_t>& changed)
{
    std::vector<uint32_t> near = FindNeighbors(area, 1.001);
    for (uint32_t rank = FindMissed(area, near); rank != NONE; rank = FindMissed(area, near))
    {
        const Point& client = m_instance.clients.GetPoint(rank);
        uint32_t cheapest = NONE;
        double least = INFINITE;
        for (uint32_t i = 0; i < m_cover.balls.size(); ++i)
        {
            const Ball& ball = m_cover.balls[i];
            if (ball.squared < 0)
            {
                continue;
            }
            const double growth = m_instance.cost.OfSquared(SquaredDistance(ball.center, client)) -
                                  m_instance.cost.OfSquared(ball.squared);
            if (growth < least || cheapest == NONE)
            {
                least = growth;
                cheapest = i;
            }
        }
        Ball& ball = m_cover.balls[cheapest];
        ball.squared = std::max(ball.squared, SquaredDistance(ball.center, client));
        changed.push_back(cheapest);
        if (std::count(near.begin(), near.end(), cheapest) == 0)
        {
            near.push_back(cheapest);
        }
    }
}

bool
CoverLocalSearch::Refit(uint32_t index)
{
    Ball& ball = m_cover.balls[index];
    if (ball.squared < 0)
    {
        return false;
    }
    const std::vector<uint32_t> neighbors = FindNeighbors(ball, 1.001);
    m_work += 4.0 * static_cast<double>(m_cover.balls.size());
    Ball fitted{ball.center, SPARE};
    Stations witnesses;
    while (true)
    {
        const uint32_t rank = FindOwnClient(index, neighbors, fitted.center, fitted.squared).rank;
        if (rank == NONE)
        {
            break;
        }
        witnesses.push_back(m_instance.clients.GetPoint(rank));
        fitted = witnesses.size() == 1 ? m_instance.GetBallAt(rank) : Enclose(witnesses);
        if (fitted.squared >= ball.squared * (1 - 1e-12))
        {
            return false;
        }
    }
    ball = fitted;
    return true;
}

void
CoverLocalSearch::Polish(const std::vector<uint32_t>& changed)
{
    std::deque<uint32_t> queue;
    std::vector<bool> queued(m_cover.balls.size());
    const auto enqueueAround = [&](uint32_t index) {
        for (const uint32_t other : FindNeighbors(m_cover.balls[index], 1.001))
        {
            if (!queued[other])
            {
                queued[other] = true;
                queue.push_back(other);
            }
        }
    };
    // The neighbours go first, or the changed balls would simply shrink back.
    std::vector<uint32_t> last;
    for (const uint32_t index : changed)
    {
        if (!queued[index])
        {
            queued[index] = true;
            last.push_back(index);
        }
    }
    std::for_each(last.begin(), last.end(), enqueueAround);
    queue.insert(queue.end(), last.rbegin(), last.rend());
    for (size_t steps = 3 * queue.size() + 10; steps > 0 && !queue.empty(); --steps)
    {
        const uint32_t index = queue.front();
        queue.pop_front();
        queued[index] = false;
        if (Refit(index) && m_cover.balls[index].squared > 0)
        {
            enqueueAround(index);
        }
        if (steps % 64 == 0 && m_budget.IsInterrupted())
        {
            return;
        }
    }
}

uint32_t
CoverLocalSearch::PickBall()
{
    return m_random.Below(m_cover.balls.size());
}

uint32_t
CoverLocalSearch::PickEdgeClient(uint32_t index)
{
    const Ball& ball = m_cover.balls[index];
    Point from = ball.center;
    for (auto axis : AXES)
    {
        from.*axis += std::sqrt(ball.squared) * m_random.Uniform(-0.1, 0.1);
    }
    return FindOwnClient(index, FindNeighbors(ball, 1.001), from, SPARE).rank;
}

void
CoverLocalSearch::Nudge()
{
    const uint32_t index = PickBall();
    const Ball old = m_cover.balls[index];
    const double radius = std::sqrt(old.squared);
    const double size = std::max(radius, std::sqrt(m_cover.balls[PickBall()].squared) / 2);
    const double step = size * std::exp(m_random.Uniform(-4, 0));
    const Box& field = m_instance.clients.GetNode(0).box;
    Point center = old.center;
    for (auto axis : AXES)
    {
        center.*axis = std::clamp(center.*axis + step * m_random.Uniform(-1, 1),
                                  field.low.*axis,
                                  field.high.*axis);
    }
    m_cover.balls[index] =
        PlaceNear(center, std::max(0.0, radius + step * m_random.Uniform(-1, 1.5)));
    std::vector<uint32_t> changed{index};
    Repair(old, changed);
    Polish(changed);
}

void
CoverLocalSearch::Relocate()
{
    const uint32_t target = PickBall();
    const uint32_t rank = PickEdgeClient(target);
    if (rank == NONE)
    {
        return;
    }
    // The new ball takes over one edge of the target, reaching some way inwards.
    const Point& edge = m_instance.clients.GetPoint(rank);
    const double inwards = m_random.Uniform(0, 0.6);
    Point center;
    for (auto axis : AXES)
    {
        center.*axis = edge.*axis + inwards * (m_cover.balls[target].center.*axis - edge.*axis);
    }
    Ball fresh = PlaceNear(center, 0);
    fresh.squared = SquaredDistance(fresh.center, edge) * m_random.Uniform(1, 2.5);
    if (m_cover.balls.size() < m_instance.problem.k)
    {
        m_cover.balls.push_back(fresh);
        Polish({static_cast<uint32_t>(m_cover.balls.size() - 1)});
        return;
    }
    const uint32_t first = PickBall();
    const uint32_t second = PickBall();
    const uint32_t index =
        m_cover.balls[first].squared < m_cover.balls[second].squared ? first : second;
    const Ball old = std::exchange(m_cover.balls[index], fresh);
    std::vector<uint32_t> changed{index};
    Repair(old, changed);
    Polish(changed);
}

void
CoverLocalSearch::SwapOutlier()
{
    const uint32_t index = PickBall();
    const uint32_t rank = PickEdgeClient(index);
    if (rank == NONE)
    {
        return;
    }
    auto& outliers = m_cover.outliers;
    uint32_t released = NONE;
    if (outliers.size() == m_instance.problem.outliers)
    {
        const auto place = outliers.begin() + m_random.Below(outliers.size());
        released = *place;
        outliers.erase(place);
    }
    AddOutlier(rank);
    std::vector<uint32_t> changed{index};
    if (released != NONE)
    {
        Repair(m_instance.GetBallAt(released), changed);
    }
    Polish(changed);
}

void
CoverLocalSearch::DropSpareBalls()
{
    auto& balls = m_cover.balls;
    balls.erase(std::remove_if(balls.begin(),
                               balls.end(),
                               [](const Ball& ball) { return ball.squared < 0; }),
                balls.end());
}

} // namespace ns3::powerassign
