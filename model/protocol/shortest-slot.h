// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_SHORTEST_SLOT_H
#define POWERASSIGN_SHORTEST_SLOT_H

#include "../common/message.h"

#include "ns3/powerassign-frame-header.h"
#include "ns3/powerassign-radio.h"

namespace ns3::powerassign
{

/// The longest that a frame may take across a field of this many metres. Throws Error if the
/// payload does not fit the radio's frame.
inline Time
FindShortestSlot(const Radio& radio, uint32_t payloadBytes, double fieldWidth, bool isAcknowledged)
{
    if (const uint32_t room = radio.GetDevice()->GetMtu() - FrameHeader::SIZE; payloadBytes > room)
    {
        Refuse("a payload of ",
               payloadBytes,
               " bytes does not fit the frame, which has room for ",
               room);
    }
    const uint32_t bytes = payloadBytes + FrameHeader::SIZE;
    return isAcknowledged ? radio.GetExchangeTime(bytes, fieldWidth)
                          : radio.GetDeliveryTime(bytes, fieldWidth);
}

/// To the next whole microsecond.
inline Time
RoundSlotUp(Time shortest)
{
    return MicroSeconds(shortest.GetMicroSeconds() + 1);
}

} // namespace ns3::powerassign

#endif // POWERASSIGN_SHORTEST_SLOT_H
