// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_RANGE_COST_H
#define POWERASSIGN_RANGE_COST_H

#include <cmath>

namespace ns3::powerassign
{

/// What it costs to send over a range: range^alpha.
class RangeCost
{
  public:
    /// Throws Error unless alpha is a finite number from 1.
    explicit RangeCost(double alpha = 2);

    double GetAlpha() const
    {
        return m_alpha;
    }

    double operator()(double range) const
    {
        return std::pow(range, m_alpha);
    }

    /// The cost of the range whose square is given. Solvers keep distances squared.
    double OfSquared(double squared) const
    {
        if (m_alpha == 2)
        {
            return squared;
        }
        if (m_alpha == 4)
        {
            return squared * squared;
        }
        if (m_alpha == 3)
        {
            return squared * std::sqrt(squared);
        }
        return m_alpha == 1 ? std::sqrt(squared) : std::pow(squared, m_alpha / 2);
    }

    /// The squared range that this cost pays for.
    double GetSquaredRange(double cost) const
    {
        return m_alpha == 2 ? cost : std::pow(cost, 2 / m_alpha);
    }

  private:
    double m_alpha;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_RANGE_COST_H
