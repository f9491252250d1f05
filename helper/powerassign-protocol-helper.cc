// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-protocol-helper.h"

#include "../model/common/message.h"
#include "../model/geometry/box.h"
#include "../model/radio/plan-senders.h"

#include "ns3/powerassign-link-budget.h"

namespace ns3::powerassign
{

namespace
{

/// Configures one application for each device, and adds them to their nodes only if all succeed.
template <typename Type, typename Configure>
ProtocolContainer<Type>
InstallAll(ObjectFactory factory, const NetDeviceContainer& devices, const Configure& configure)
{
    if (devices.GetN() == 0 || devices.GetN() >= FrameHeader::EVERYONE)
    {
        Refuse("a protocol runs on 1 to ",
               FrameHeader::EVERYONE - 1,
               " devices, not ",
               devices.GetN());
    }
    const double width = std::sqrt(BoundingBox(GetPositions(devices)).GetSquaredDiagonal());
    // Radios may differ in speed, but all must count the same slots.
    Time slot;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const auto trial = factory.Create<Type>();
        configure(*trial, i, width);
        slot = std::max(slot, trial->GetSlot());
    }
    factory.Set("Slot", TimeValue(slot));
    ProtocolContainer<Type> applications;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const auto application = factory.Create<Type>();
        configure(*application, i, width);
        devices.Get(i)->GetNode()->AddApplication(application);
        applications.Add(application);
    }
    return applications;
}

/// Slots in the senders' order. Without a source, every sender is an origin.
template <typename Type>
ProtocolContainer<Type>
InstallSlots(const ObjectFactory& factory,
             const NetDeviceContainer& devices,
             const std::vector<Transmission>& senders,
             std::optional<uint32_t> source)
{
    std::vector<SlotDuty> duties(devices.GetN());
    for (SlotDuty& duty : duties)
    {
        duty.slotsPerRound = std::max<uint32_t>(senders.size(), 1);
    }
    for (uint32_t slot = 0; slot < senders.size(); ++slot)
    {
        duties[senders[slot].node].sendSlot = slot;
        duties[senders[slot].node].isOrigin = !source || senders[slot].node == source;
    }
    return InstallAll<Type>(factory, devices, [&](Type& application, uint32_t i, double width) {
        application.Configure(devices.Get(i), i, width, duties[i]);
    });
}

} // namespace

BeaconHelper::BeaconHelper(CoverPlan plan)
    : ProtocolHelper(BeaconApplication::GetTypeId()),
      m_plan(std::move(plan))
{
}

ProtocolContainer<BeaconApplication>
BeaconHelper::Install(const NetDeviceContainer& devices) const
{
    return InstallSlots<BeaconApplication>(m_factory,
                                           devices,
                                           ListSenders(m_plan, GetPositions(devices)),
                                           std::nullopt);
}

MulticastHelper::MulticastHelper(MulticastPlan plan)
    : ProtocolHelper(MulticastApplication::GetTypeId()),
      m_plan(std::move(plan))
{
}

ProtocolContainer<MulticastApplication>
MulticastHelper::Install(const NetDeviceContainer& devices) const
{
    return InstallSlots<MulticastApplication>(m_factory,
                                              devices,
                                              ListSenders(m_plan, GetPositions(devices)),
                                              m_plan.problem.source);
}

TokenHelper::TokenHelper(TourPlan plan)
    : ProtocolHelper(TokenApplication::GetTypeId()),
      m_plan(std::move(plan))
{
}

ProtocolContainer<TokenApplication>
TokenHelper::Install(const NetDeviceContainer& devices) const
{
    ListSenders(m_plan, GetPositions(devices));
    return InstallAll<TokenApplication>(
        m_factory,
        devices,
        [&](TokenApplication& application, uint32_t i, double width) {
            application.Configure(devices.Get(i), i, width, m_plan.order);
        });
}

} // namespace ns3::powerassign
