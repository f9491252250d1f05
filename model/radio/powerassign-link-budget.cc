// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-link-budget.h"

#include "../common/message.h"
#include "../geometry/box.h"
#include "attributes.h"

#include "ns3/channel.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/powerassign-radio.h"

namespace ns3::powerassign
{

LinkBudget::LinkBudget(const NetDeviceContainer& devices)
    : m_thresholdDbm(-INFINITE)
{
    if (devices.GetN() == 0)
    {
        Refuse("there are no devices");
    }
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        m_thresholdDbm = std::max(m_thresholdDbm, Radio::Of(devices.Get(i))->GetThresholdDbm());
        if (devices.Get(i)->GetChannel() != devices.Get(0)->GetChannel())
        {
            Refuse("devices 0 and ", i, " are on different channels");
        }
    }
    const Ptr<PropagationLossModel> loss = Radio::Of(devices.Get(0))->GetLossModel();
    if (!loss)
    {
        Refuse("the channel has no propagation loss model, so power cannot set range");
    }
    if (loss->GetNext())
    {
        Refuse(GetTypeName(loss),
               " is chained to ",
               GetTypeName(loss->GetNext()),
               "; use one model");
    }
    double referenceLossDb = 0;
    if (DynamicCast<LogDistancePropagationLossModel>(loss))
    {
        m_cost = RangeCost(GetDouble(loss, "Exponent"));
        m_referenceDistance = GetDouble(loss, "ReferenceDistance");
        referenceLossDb = GetDouble(loss, "ReferenceLoss");
    }
    else if (DynamicCast<FriisPropagationLossModel>(loss))
    {
        constexpr double LIGHT_SPEED = 299792458;
        referenceLossDb = GetDouble(loss, "MinLoss");
        m_referenceDistance =
            LIGHT_SPEED / GetDouble(loss, "Frequency") / (4 * M_PI) *
            std::sqrt(std::pow(10, referenceLossDb / 10) / GetDouble(loss, "SystemLoss"));
    }
    else
    {
        Refuse(GetTypeName(loss), " is no power law; use LogDistance or Friis");
    }
    m_wattsPerCost = ToWatts(m_thresholdDbm + referenceLossDb) / m_cost(m_referenceDistance);
    if (!std::isnormal(m_wattsPerCost))
    {
        Refuse(GetTypeName(loss), " has no usable reference distance and loss");
    }
}

double
LinkBudget::GetRadiatedDbm(double range) const
{
    return ToDbm(m_wattsPerCost * m_cost(std::max(range, m_referenceDistance)));
}

double
LinkBudget::GetRange(double radiatedDbm) const
{
    const double range = std::sqrt(m_cost.GetSquaredRange(ToWatts(radiatedDbm) / m_wattsPerCost));
    return range < m_referenceDistance * (1 - 1e-12) ? -1 : range;
}

Stations
GetPositions(const NetDeviceContainer& devices)
{
    Stations stations;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const Ptr<Node> node = devices.Get(i)->GetNode();
        const auto mobility = node->GetObject<MobilityModel>();
        if (!mobility)
        {
            Refuse("node ", node->GetId(), " has no mobility model, and so no position");
        }
        const Vector position = mobility->GetPosition();
        stations.push_back({position.x, position.y, position.z});
    }
    return stations;
}

} // namespace ns3::powerassign
