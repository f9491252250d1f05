// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_LINK_BUDGET_H
#define POWERASSIGN_LINK_BUDGET_H

#include "ns3/net-device-container.h"
#include "ns3/powerassign-point.h"
#include "ns3/powerassign-range-cost.h"

namespace ns3::powerassign
{

/// Turns ranges into radiated power and back, for devices on one channel. Radiated power includes
/// the sender's antenna gain. Where receivers differ, the deafest one counts.
class LinkBudget
{
  public:
    /// Throws Error, naming the device or model, if power cannot set their range.
    explicit LinkBudget(const NetDeviceContainer& devices);

    /// range^alpha, with the channel's alpha.
    const RangeCost& GetCost() const
    {
        return m_cost;
    }

    /// The link-budget constant: radiated watts for each unit of cost.
    double GetWattsPerCost() const
    {
        return m_wattsPerCost;
    }

    /// Loss is flat up to this distance, so a shorter range needs just as much power.
    double GetReferenceDistance() const
    {
        return m_referenceDistance;
    }

    double GetThresholdDbm() const
    {
        return m_thresholdDbm;
    }

    double GetRadiatedDbm(double range) const;
    /// How far the power reaches. Negative if it reaches not even the sender's own position.
    double GetRange(double radiatedDbm) const;

  private:
    RangeCost m_cost;
    double m_referenceDistance = 0;
    double m_thresholdDbm = 0;
    double m_wattsPerCost = 0;
};

/// Where the devices' nodes are now. Throws Error if one has no mobility model.
Stations GetPositions(const NetDeviceContainer& devices);

} // namespace ns3::powerassign

#endif // POWERASSIGN_LINK_BUDGET_H
