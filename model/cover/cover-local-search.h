// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_COVER_LOCAL_SEARCH_H
#define POWERASSIGN_COVER_LOCAL_SEARCH_H

#include "../common/budget.h"
#include "../common/random.h"
#include "cover-instance.h"

#include <utility>

namespace ns3::powerassign
{

/// Turns any balls into a valid cover, and makes a valid cover cheaper. It proves nothing.
class CoverLocalSearch
{
  public:
    CoverLocalSearch(const CoverInstance& instance, uint64_t seed, Budget& budget);

    /// Starts from one to k balls: grows them until they cover, then shrinks what it can.
    void Start(const std::vector<Ball>& balls);
    /// Anneals for this much work, and ends on the best cover that it saw.
    void Improve(double work);

    const std::vector<Ball>& GetBalls() const
    {
        return m_cover.balls;
    }

    double TakeWork()
    {
        return std::exchange(m_work, 0);
    }

  private:
    /// A ball with a negative radius is spare.
    struct Cover
    {
        std::vector<Ball> balls;
        std::vector<uint32_t> outliers; ///< Ranks, ascending.
    };

    double GetCost(const Cover& cover) const;
    std::vector<uint32_t> FindNeighbors(const Ball& ball, double stretch) const;
    template <typename Score>
    KdTree::Best FindClient(const Score& score, double floor, size_t effort);
    /// Of the clients that only this ball covers, the farthest from a point, if beyond `floor`.
    KdTree::Best FindOwnClient(uint32_t index,
                               const std::vector<uint32_t>& neighbors,
                               const Point& from,
                               double floor);
    /// Of the clients in the area that none of these balls covers, the one they miss by most.
    uint32_t FindMissed(const Ball& area, const std::vector<uint32_t>& balls);
    Ball Enclose(const Stations& points);
    Ball PlaceNear(const Point& center, double radius) const;
    void AddOutlier(uint32_t rank);
    /// Covers the area's clients again, and lists the balls that grew.
    void Repair(const Ball& area, std::vector<uint32_t>& changed);
    bool Refit(uint32_t index);
    void Polish(const std::vector<uint32_t>& changed);
    uint32_t PickBall();
    uint32_t PickEdgeClient(uint32_t index);
    void Nudge();
    void Relocate();
    void SwapOutlier();
    void DropSpareBalls();

    const CoverInstance& m_instance;
    Budget& m_budget;
    Random m_random;
    Cover m_cover;
    double m_work = 0;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_COVER_LOCAL_SEARCH_H
