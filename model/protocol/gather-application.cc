// SPDX-License-Identifier: GPL-2.0-only

#include "gather-application.h"

#include "../common/message.h"

#include "ns3/simulator.h"

#include <utility>

namespace ns3::powerassign
{

NS_OBJECT_ENSURE_REGISTERED(GatherApplication);

TypeId
GatherApplication::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::powerassign::GatherApplication")
                                  .SetParent<ProtocolApplication>()
                                  .SetGroupName("PowerAssignment")
                                  .HideFromDocumentation()
                                  .AddConstructor<GatherApplication>();
    return tid;
}

void
GatherApplication::Configure(Ptr<NetDevice> device,
                             uint32_t station,
                             double fieldWidth,
                             std::shared_ptr<GatherSchedule> schedule)
{
    m_schedule = std::move(schedule);
    Attach(device, station, fieldWidth, m_schedule->positions.size());
}

uint32_t
GatherApplication::GetLeastPayloadSize() const
{
    return sizeof(uint16_t); // The count of readings.
}

void
GatherApplication::StartApplication()
{
    ProtocolApplication::StartApplication();
    Simulator::ScheduleNow(&GatherApplication::StartRound, this, 0);
}

void
GatherApplication::StartRound(uint32_t round)
{
    if (!IsRunning())
    {
        return;
    }
    if (std::exchange(m_schedule->round, round) != round)
    {
        m_schedule->current = m_schedule->plan(round);
    }
    m_readings = 0;
    Gain(round, m_schedule->base == GetStation() ? 0 : 1);
    const auto& transfers = m_schedule->current.transfers;
    for (size_t slot = 0; slot < transfers.size(); ++slot)
    {
        if (transfers[slot].first == GetStation())
        {
            Simulator::Schedule(GetDelayUntil(round, slot),
                                &GatherApplication::Forward,
                                this,
                                round,
                                transfers[slot].second);
        }
        else if (transfers[slot].second == GetStation() && Sleeps())
        {
            Simulator::Schedule(GetDelayUntil(round, slot), &GatherApplication::StayAwake, this, 1);
        }
    }
    if (round + 1 < GetRounds())
    {
        Simulator::Schedule(GetDelayUntil(round + 1, 0),
                            &GatherApplication::StartRound,
                            this,
                            round + 1);
    }
}

void
GatherApplication::Receive(const FrameHeader& header, Ptr<Packet> payload)
{
    std::array<uint8_t, 2> bytes{};
    if (payload->CopyData(bytes.data(), bytes.size()) < bytes.size())
    {
        Drop(payload);
        return;
    }
    Gain(header.round, bytes[0] << 8 | bytes[1]);
}

void
GatherApplication::Gain(uint32_t round, uint32_t readings)
{
    m_readings += readings;
    if (m_schedule->current.sink == GetStation() && readings > 0)
    {
        m_schedule->deliver(round, readings);
    }
}

void
GatherApplication::Forward(uint32_t round, uint32_t to)
{
    if (!IsRunning())
    {
        return;
    }
    const Stations& positions = m_schedule->positions;
    const double dbm =
        m_schedule->budget.GetTxPowerDbm(*GetRadio(),
                                         Distance(positions[GetStation()], positions[to])) +
        m_schedule->offsetDb;
    if (dbm > GetRadio()->GetMaxTxPowerDbm())
    {
        ++m_schedule->outOfReach;
        return;
    }
    std::vector<uint8_t> bytes(GetPayloadSize());
    bytes[0] = m_readings >> 8;
    bytes[1] = m_readings & 0xFF;
    FrameHeader header;
    header.round = round;
    header.to = to;
    Send(header, Create<Packet>(bytes.data(), bytes.size()), dbm);
}

} // namespace ns3::powerassign
