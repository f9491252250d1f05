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
    if (GetPayloadSize() < sizeof(HopBytes))
    {
        Refuse("the payload needs at least ", sizeof(HopBytes), " bytes, for the hop count");
    }
    Attach(device, station, fieldWidth, duty.slotsPerRound);
    m_duty = duty;
}

void
SlottedApplication::StartApplication()
{
    ProtocolApplication::StartApplication();
    if (m_duty.isOrigin)
    {
        ScheduleSend(0, 1);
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
    if (m_lastRound && header.round <= *m_lastRound)
    {
        return;
    }
    m_lastRound = header.round;
    const auto hops = static_cast<uint16_t>(bytes[0] << 8 | bytes[1]);
    m_receiveTrace(header.round, header.from, hops);
    if (!m_duty.isOrigin)
    {
        ScheduleSend(header.round, hops + 1);
    }
}

void
SlottedApplication::ScheduleSend(uint32_t round, uint16_t hops)
{
    if (!m_duty.sendSlot || round >= GetRounds())
    {
        return;
    }
    // A relay that hears the message only after its slot stays silent, or it would collide.
    if (const Time delay = GetDelayUntil(round, *m_duty.sendSlot); delay >= Time(0))
    {
        Simulator::Schedule(delay, &SlottedApplication::SendRound, this, round, hops);
    }
}

void
SlottedApplication::SendRound(uint32_t round, uint16_t hops)
{
    if (m_duty.isOrigin && !IsHalted())
    {
        ScheduleSend(round + 1, hops);
    }
    if (!IsRunning())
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
