// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_DELIVERY_LOG_H
#define POWERASSIGN_DELIVERY_LOG_H

#include "../radio/connection.h"

#include "ns3/net-device-container.h"
#include "ns3/nstime.h"
#include "ns3/powerassign-frame-header.h"

#include <list>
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
        uint64_t lastUid = 0; ///< Of its own latest frame.
    };

    explicit DeliveryLog(const NetDeviceContainer& devices);

    const Listener& GetListener(uint32_t station) const
    {
        return m_listeners[station];
    }

    /// One more than the highest round that any frame had.
    uint64_t GetRounds() const
    {
        return m_rounds;
    }

  private:
    struct Flight
    {
        FrameHeader header;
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
    Time m_roundStart;
    std::list<Connection> m_connections;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_DELIVERY_LOG_H
