// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_DELIVERY_LOG_H
#define POWERASSIGN_DELIVERY_LOG_H

#include "../radio/connection.h"
#include "../radio/plan-senders.h"

#include "ns3/net-device-container.h"
#include "ns3/nstime.h"
#include "ns3/powerassign-frame-header.h"

#include <list>
#include <map>
#include <unordered_map>

namespace ns3::powerassign
{

/// Follows the module's frames from PHY to PHY. It counts hops itself, from who had heard what when
/// they sent, and so trusts no application. Its memory does not grow with the rounds.
class DeliveryLog
{
  public:
    /// What one station heard. Only the first frame for it in each round counts.
    struct Listener
    {
        uint64_t rounds = 0;
        uint32_t mostHops = 0;
        double totalLatencySeconds = 0;
        bool sentUnprompted = false; ///< It sent a message that it had not heard.
        std::optional<uint32_t> lastRound;
        uint32_t lastHops = 0;
        uint64_t lastUid = 0;                     ///< Of its own latest frame.
        std::map<uint32_t, uint64_t> plannedFrom; ///< By sender: every planned frame for it.
    };

    explicit DeliveryLog(const NetDeviceContainer& devices);

    const Listener& GetListener(uint32_t station) const
    {
        return m_listeners[station];
    }

    /// The sender's planned frames that the other end received.
    uint64_t CountHeard(const PlannedLink& link) const
    {
        const auto& counts = m_listeners[link.to].plannedFrom;
        const auto entry = counts.find(link.from);
        return entry == counts.end() ? 0 : entry->second;
    }

    /// How many rounds were begun.
    uint64_t GetRounds() const
    {
        return m_rounds;
    }

  private:
    struct Flight
    {
        FrameHeader header;
        uint32_t sender;
        uint32_t hops;
        Time roundStart;
    };

    static void NoteTx(DeliveryLog* log,
                       uint32_t station,
                       Ptr<const Packet> payload,
                       double watts,
                       Time airtime);
    static void NoteRx(DeliveryLog* log, uint32_t station, Ptr<const Packet> frame);

    std::vector<Listener> m_listeners;
    std::unordered_map<uint64_t, Flight> m_flights; ///< By uid: each station's latest frame.
    uint64_t m_rounds = 0;
    std::optional<uint32_t> m_latestRound;
    Time m_roundStart;
    std::list<Connection> m_connections;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_DELIVERY_LOG_H
