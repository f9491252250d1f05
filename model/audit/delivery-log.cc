// SPDX-License-Identifier: GPL-2.0-only

#include "delivery-log.h"

#include "ns3/powerassign-radio.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::powerassign
{

DeliveryLog::DeliveryLog(const NetDeviceContainer& devices)
    : m_listeners(devices.GetN())
{
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        m_listeners[i].lastUid = UINT64_MAX;
        const Ptr<Radio> radio = Radio::Of(devices.Get(i));
        m_connections.emplace_back(radio, "Tx", MakeBoundCallback(&DeliveryLog::NoteTx, this, i));
        m_connections.emplace_back(radio, "Rx", MakeBoundCallback(&DeliveryLog::NoteRx, this, i));
    }
}

void
DeliveryLog::NoteTx(DeliveryLog* log, uint32_t station, Ptr<const Packet> payload, double, Time)
{
    const auto header = FrameHeader::Peek(*payload);
    if (!header || header->purpose == FrameHeader::Purpose::ACKNOWLEDGEMENT ||
        header->purpose == FrameHeader::Purpose::BASE_REPORT)
    {
        return;
    }
    if (!log->m_latestRound || header->round > *log->m_latestRound)
    {
        log->m_latestRound = header->round;
        ++log->m_rounds;
        log->m_roundStart = Simulator::Now();
    }
    Listener& sender = log->m_listeners[station];
    const bool relays =
        header->kind != FrameHeader::Kind::BEACON && sender.lastRound == header->round;
    sender.sentUnprompted = sender.sentUnprompted || !relays;
    log->m_flights.erase(std::exchange(sender.lastUid, payload->GetUid()));
    log->m_flights[payload->GetUid()] = {*header,
                                         station,
                                         relays ? sender.lastHops + 1 : 1,
                                         log->m_roundStart};
}

void
DeliveryLog::NoteRx(DeliveryLog* log, uint32_t station, Ptr<const Packet> frame)
{
    const auto entry = log->m_flights.find(frame->GetUid());
    if (entry == log->m_flights.end())
    {
        return;
    }
    const Flight& flight = entry->second;
    Listener& listener = log->m_listeners[station];
    if (flight.header.to != station && flight.header.to != FrameHeader::EVERYONE)
    {
        return;
    }
    listener.plannedFrom[flight.sender] +=
        flight.header.purpose == FrameHeader::Purpose::PLANNED ? 1 : 0;
    if (listener.lastRound && flight.header.round <= *listener.lastRound)
    {
        return;
    }
    listener.lastRound = flight.header.round;
    listener.lastHops = flight.hops;
    listener.mostHops = std::max(listener.mostHops, flight.hops);
    listener.totalLatencySeconds += (Simulator::Now() - flight.roundStart).GetSeconds();
    ++listener.rounds;
}

} // namespace ns3::powerassign
