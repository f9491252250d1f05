// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_COVER_INSTANCE_H
#define POWERASSIGN_COVER_INSTANCE_H

#include "../geometry/enclosing-ball.h"
#include "../geometry/kd-tree.h"

#include "ns3/powerassign-cover.h"

namespace ns3::powerassign
{

/// A coverage problem as the searches see it.
struct CoverInstance
{
    const KdTree& clients; ///< The stations to cover.
    const KdTree* sites;   ///< The centres over which bounds are proven. Null for all of space.
    CoverProblem problem;
    RangeCost cost;

    bool IsFree() const
    {
        return problem.centers == Centers::FREE;
    }

    /// The ball of radius 0 on a client.
    Ball GetBallAt(uint32_t rank) const
    {
        return {clients.GetPoint(rank), 0, IsFree() ? NONE : clients.GetStation(rank)};
    }
};

/// A valid cover, with a bound on every other.
struct CoverSolution
{
    std::vector<Ball> balls;
    double cost = INFINITE;
    double lowerBound = 0;

    /// Takes the balls if they are cheaper, and says whether they were.
    bool Offer(const std::vector<Ball>& other, const RangeCost& rangeCost)
    {
        const double otherCost = GetCost(other, rangeCost);
        if (otherCost >= cost)
        {
            return false;
        }
        balls = other;
        cost = otherCost;
        return true;
    }

    static double GetCost(const std::vector<Ball>& balls, const RangeCost& rangeCost)
    {
        double sum = 0;
        for (const Ball& ball : balls)
        {
            sum += rangeCost.OfSquared(ball.squared);
        }
        return sum;
    }
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_COVER_INSTANCE_H
