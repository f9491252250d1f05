// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-token-application.h"

#include "../common/message.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cstring>

namespace ns3::powerassign
{

NS_OBJECT_ENSURE_REGISTERED(TokenApplication);

TypeId
TokenApplication::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::powerassign::TokenApplication")
            .SetParent<ProtocolApplication>()
            .SetGroupName("PowerAssignment")
            .AddConstructor<TokenApplication>()
            .AddTraceSource("Lap",
                            "The token is back at its initiator.",
                            MakeTraceSourceAccessor(&TokenApplication::m_lapTrace),
                            "ns3::powerassign::TokenApplication::LapTracedCallback");
    return tid;
}

void
TokenApplication::Configure(Ptr<NetDevice> device,
                            uint32_t station,
                            double fieldWidth,
                            const std::vector<uint32_t>& order)
{
    if (GetPayloadSize() < sizeof(double))
    {
        Refuse("the token needs a payload of at least ", sizeof(double), " bytes");
    }
    Attach(device, station, fieldWidth);
    const size_t place = std::find(order.begin(), order.end(), station) - order.begin();
    m_next = order[(place + 1) % order.size()];
    m_members = order.size();
    m_initiator = place == 0;
}

Time
TokenApplication::GetDuration() const
{
    return GetSlot() * (int64_t{GetRounds()} * m_members + 1);
}

void
TokenApplication::StartApplication()
{
    ProtocolApplication::StartApplication();
    if (m_initiator)
    {
        Simulator::ScheduleNow(&TokenApplication::Forward, this, 0, 0);
    }
}

void
TokenApplication::Receive(const FrameHeader& header, Ptr<Packet> payload)
{
    double sum = 0;
    if (payload->CopyData(reinterpret_cast<uint8_t*>(&sum), sizeof(sum)) < sizeof(sum))
    {
        Drop(payload);
        return;
    }
    Hold(header.round, sum);
}

void
TokenApplication::Hold(uint32_t lap, double sum)
{
    if (m_initiator)
    {
        m_lapTrace(lap++, sum);
        sum = 0;
    }
    if (lap < GetRounds())
    {
        Simulator::Schedule(GetDelayUntil(GetCurrentSlot() + 1),
                            &TokenApplication::Forward,
                            this,
                            lap,
                            sum);
    }
}

void
TokenApplication::Forward(uint32_t lap, double sum)
{
    if (!IsRunning())
    {
        return;
    }
    sum += m_reading.IsNull() ? 1 : m_reading(GetStation(), lap);
    if (m_members == 1)
    {
        Hold(lap, sum);
        return;
    }
    std::vector<uint8_t> bytes(GetPayloadSize());
    std::memcpy(bytes.data(), &sum, sizeof(sum));
    FrameHeader header;
    header.round = lap;
    header.to = m_next;
    Send(header, Create<Packet>(bytes.data(), bytes.size()));
}

} // namespace ns3::powerassign
