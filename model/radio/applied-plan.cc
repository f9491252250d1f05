// SPDX-License-Identifier: GPL-2.0-only

#include "applied-plan.h"

#include "ns3/powerassign-radio.h"

namespace ns3::powerassign
{

TypeId
AppliedPlan::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::powerassign::AppliedPlan")
                                  .SetParent<Object>()
                                  .SetGroupName("PowerAssignment")
                                  .HideFromDocumentation();
    return tid;
}

void
AppliedPlan::Mark(const NetDeviceContainer& devices, bool twoWay)
{
    const auto shared = std::make_shared<Shared>(Shared{devices, twoWay});
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        if (!Find(devices.Get(i)))
        {
            Radio::Of(devices.Get(i))->AggregateObject(CreateObject<AppliedPlan>());
        }
        Find(devices.Get(i))->m_shared = shared;
    }
}

Ptr<AppliedPlan>
AppliedPlan::Find(Ptr<NetDevice> device)
{
    return Radio::Of(device)->GetObject<AppliedPlan>();
}

double
AppliedPlan::GetLackDb(const Radio& radio, double distance) const
{
    std::optional<LinkBudget>& budget = m_shared->budget;
    const LinkBudget& unicast = budget ? *budget : budget.emplace(m_shared->devices, true);
    return unicast.GetRadiatedDbm(distance) - unicast.GetMarginDb() - radio.GetTxPowerDbm() -
           radio.GetTxGainDb();
}

void
AppliedPlan::DoDispose()
{
    m_shared.reset();
    Object::DoDispose();
}

} // namespace ns3::powerassign
