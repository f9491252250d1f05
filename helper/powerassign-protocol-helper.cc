// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-protocol-helper.h"

#include "../model/protocol/token-ring.h"
#include "../model/radio/plan-senders.h"
#include "install-all.h"

#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

/// Slots in the senders' order. Without a source, every sender is an origin.
template <typename Type, typename AnyPlan>
ProtocolContainer<Type>
InstallSlots(const ObjectFactory& factory,
             const NetDeviceContainer& devices,
             const AnyPlan& plan,
             std::optional<uint32_t> source)
{
    const Stations positions = GetPositions(devices);
    const std::vector<Transmission> senders = ListSenders(plan, positions);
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
    for (const PlannedLink& link : ListLinks(plan, positions))
    {
        duties[link.to].listenSlot = duties[link.from].sendSlot;
    }
    return InstallAll<Type>(factory, devices, [&](Type& application, uint32_t i, double width) {
        application.Configure(devices.Get(i), i, width, duties[i]);
    });
}

void
RequireReach(const NetDeviceContainer& devices, const std::vector<uint32_t>& members, uint32_t base)
{
    const LinkBudget budget(devices);
    const Stations positions = GetPositions(devices);
    std::pair<double, uint32_t> least{INFINITE, 0};
    for (const uint32_t member : members)
    {
        const Radio& radio = *Radio::Of(devices.Get(member));
        least =
            std::min(least,
                     {budget.GetTxPowerDbm(radio, Distance(positions[member], positions[base])) -
                          radio.GetMaxTxPowerDbm(),
                      member});
    }
    if (least.first > 0)
    {
        Refuse("no station reaches the base station: the best placed, station ",
               least.second,
               ", lacks ",
               least.first,
               " dB");
    }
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
    return InstallSlots<BeaconApplication>(m_factory, devices, m_plan, std::nullopt);
}

MulticastHelper::MulticastHelper(MulticastPlan plan)
    : ProtocolHelper(MulticastApplication::GetTypeId()),
      m_plan(std::move(plan))
{
}

ProtocolContainer<MulticastApplication>
MulticastHelper::Install(const NetDeviceContainer& devices) const
{
    return InstallSlots<MulticastApplication>(m_factory, devices, m_plan, m_plan.problem.source);
}

TokenHelper::TokenHelper(TourPlan plan, TokenOptions options)
    : ProtocolHelper(TokenApplication::GetTypeId()),
      m_plan(std::move(plan)),
      m_options(std::move(options))
{
    if (m_plan.order.empty())
    {
        Refuse("the tour has no stations");
    }
    if (m_options.aggregate == Aggregate::CUSTOM && !m_options.fold)
    {
        Refuse("a custom aggregate needs TokenOptions::fold");
    }
    // The most that 802.15.4 carries.
    SetAttribute("PayloadSize", UintegerValue(100));
}

ProtocolContainer<TokenApplication>
TokenHelper::Install(const NetDeviceContainer& devices) const
{
    ListSenders(m_plan, GetPositions(devices));
    if (const auto base = m_options.base;
        base && (*base >= devices.GetN() ||
                 std::count(m_plan.order.begin(), m_plan.order.end(), *base) > 0))
    {
        Refuse("the base station must be a device that is not on the tour, and ", *base, " is not");
    }
    if (m_options.base)
    {
        RequireReach(devices, m_plan.order, *m_options.base);
    }
    const auto ring = std::make_shared<TokenRing>(devices, m_plan.order, m_options);
    return InstallAll<TokenApplication>(
        m_factory,
        devices,
        [&](TokenApplication& application, uint32_t i, double width) {
            application.Configure(devices.Get(i), i, width, ring);
        });
}

} // namespace ns3::powerassign
