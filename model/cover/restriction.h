// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_RESTRICTION_H
#define POWERASSIGN_RESTRICTION_H

#include "../geometry/enclosing-ball.h"

#include <algorithm>

namespace ns3::powerassign
{

/// A set of balls: a box in the space of centres and radii, closed below and open above.
struct BallRegion
{
    Box centers{{-INFINITE, -INFINITE, -INFINITE}, {INFINITE, INFINITE, INFINITE}};
    double lowSquared = 0;
    double highSquared = INFINITE;

    bool HoldsAllCenters(const Box& box) const
    {
        return std::all_of(AXES.begin(), AXES.end(), [&](auto axis) {
            return centers.low.*axis <= box.low.*axis && box.high.*axis < centers.high.*axis;
        });
    }

    bool HoldsSomeCenter(const Box& box) const
    {
        return std::all_of(AXES.begin(), AXES.end(), [&](auto axis) {
            return centers.low.*axis <= box.high.*axis && box.low.*axis < centers.high.*axis;
        });
    }

    bool Holds(const Ball& ball) const
    {
        return lowSquared <= ball.squared && ball.squared < highSquared &&
               HoldsAllCenters({ball.center, ball.center});
    }
};

/// One side of a branch: the cover has at least, or at most, `count` balls in the region.
struct Restriction
{
    BallRegion region;
    bool atLeast = false;
    uint32_t count = 0;
};

/// A ball of a fractional cover.
struct Share
{
    Ball ball;
    double weight;
    bool padded = false; ///< Its radius serves only to enter or leave a restriction's region.
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_RESTRICTION_H
