// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_BALL_INDEX_H
#define POWERASSIGN_BALL_INDEX_H

#include "../geometry/enclosing-ball.h"
#include "../geometry/kd-tree.h"

namespace ns3::powerassign
{

/// Finds which of some balls, at least one, covers a point.
class BallIndex
{
  public:
    explicit BallIndex(const std::vector<Ball>& balls)
        : m_balls(balls),
          m_centers(ListCenters(balls))
    {
        for (const Ball& ball : balls)
        {
            m_widest = std::max(m_widest, ball.squared);
        }
    }

    /// The first ball that holds the point, or NONE.
    uint32_t FindHolder(const Point& point) const
    {
        uint32_t holder = NONE;
        m_centers.ForEachWithin(point, m_widest, [&](uint32_t rank) {
            const uint32_t index = m_centers.GetStation(rank);
            holder = index < holder && m_balls[index].Contains(point) ? index : holder;
        });
        return holder;
    }

  private:
    const std::vector<Ball>& m_balls;
    KdTree m_centers;
    double m_widest = 0; ///< Squared.
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_BALL_INDEX_H
