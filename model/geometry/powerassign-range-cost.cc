// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-range-cost.h"

#include "../common/message.h"

namespace ns3::powerassign
{

RangeCost::RangeCost(double alpha)
    : m_alpha(alpha)
{
    if (!std::isfinite(alpha) || alpha < 1)
    {
        Refuse("alpha must be a finite number from 1, not ", alpha);
    }
}

} // namespace ns3::powerassign
