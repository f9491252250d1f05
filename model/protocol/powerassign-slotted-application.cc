// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-slotted-application.h"

#include "../common/message.h"

#include "ns3/simulator.h"

#include <array>

namespace ns3::powerassign
{

NS_OBJECT_ENSURE_REGISTERED(SlottedApplication);
NS_OBJECT_ENSURE_REGISTERED(BeaconApplication);
NS_OBJECT_ENSURE_REGISTERED(MulticastApplication);

namespace
{

/// The payload opens with a hop count.
using HopBytes = std::array<uint8_t, 2>;

} // namespace

TypeId
SlottedApplication::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::powerassign::SlottedApplication")
            .SetParent<ProtocolApplication>()
            .SetGroupName("PowerAssignment")
            .AddTraceSource("Receive",
                            "The first frame of a round has arrived.",
                            MakeTraceSourceAccessor(&SlottedApplication::m_receiveTrace),
                            "ns3::powerassign::SlottedApplication::ReceiveTracedCallback");
    return tid;
}

TypeId
BeaconApplication::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::powerassign::BeaconApplication")
                                  .SetParent<SlottedApplication>()
                                  .SetGroupName("PowerAssignment")
                                  .AddConstructor<BeaconApplication>();
    return tid;
}

TypeId
MulticastApplication::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::powerassign::MulticastApplication")
                                  .SetParent<SlottedApplication>()
                                  .SetGroupName("PowerAssignment")
                                  .AddConstructor<MulticastApplication>();
    return tid;
}

void
SlottedApplication::Configure(Ptr<NetDevice> device,
                              uint32_t station,
                              double fieldWidth,
                              const SlotDuty& duty)
{
    Attach(device, station, fieldWidth, duty.slotsPerRound);
    m_duty = duty;
}

uint32_t
SlottedApplication::GetLeastPayloadSize() const
{
    return sizeof(HopBytes);
}

void
SlottedApplication::StartApplication()
{
    ProtocolApplication::StartApplication();
    if (m_duty.isOrigin)
    {
        ScheduleSend(0);
    }
    if (Sleeps() && m_duty.listenSlot)
    {
        Simulator::Schedule(GetDelayUntil(0, *m_duty.listenSlot),
                            &SlottedApplication::Listen,
                            this,
                            0,
                            *m_duty.listenSlot);
    }
}

void
SlottedApplication::Listen(uint32_t round, uint32_t slot)
{
    StayAwake(1);
    if (round + 1 < GetRounds() && !IsHalted())
    {
        Simulator::Schedule(GetDelayUntil(round + 1, slot),
                            &SlottedApplication::Listen,
                            this,
                            round + 1,
                            slot);
    }
}

void
SlottedApplication::Receive(const FrameHeader& header, Ptr<Packet> payload)
{
    HopBytes bytes{};
    if (payload->CopyData(bytes.data(), bytes.size()) < bytes.size())
    {
        Drop(payload);
        return;
    }
    const auto hops = static_cast<uint16_t>(bytes[0] << 8 | bytes[1]);
    if (m_lastRound && header.round <= *m_lastRound)
    {
        m_hops = header.round == m_lastRound ? std::min(m_hops, hops) : m_hops;
        return;
    }
    m_lastRound = header.round;
    m_hops = hops;
    m_receiveTrace(header.round, header.from, hops);
    if (!m_duty.isOrigin)
    {
        ScheduleSend(header.round);
    }
}

void
SlottedApplication::ScheduleSend(uint32_t round)
{
    if (!m_duty.sendSlot || round >= GetRounds())
    {
        return;
    }
    // A relay that hears the message only after its slot stays silent, or it would collide.
    if (const Time delay = GetDelayUntil(round, *m_duty.sendSlot); delay >= Time(0))
    {
        Simulator::Schedule(delay, &SlottedApplication::SendRound, this, round);
    }
}

void
SlottedApplication::SendRound(uint32_t round)
{
    if (m_duty.isOrigin && !IsHalted())
    {
        ScheduleSend(round + 1);
    }
    // After a loss, the message may have come a longer way round than planned.
    const uint32_t hops = m_duty.isOrigin ? 1 : m_hops + 1;
    if (!IsRunning() || hops > m_duty.hopLimit)
    {
        return;
    }
    m_lastRound = round;
    std::vector<uint8_t> bytes(GetPayloadSize());
    bytes[0] = hops >> 8;
    bytes[1] = hops & 0xFF;
    FrameHeader header;
    header.round = round;
    Send(header, Create<Packet>(bytes.data(), bytes.size()));
}

} // namespace ns3::powerassign
