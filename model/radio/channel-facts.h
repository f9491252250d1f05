// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_CHANNEL_FACTS_H
#define POWERASSIGN_CHANNEL_FACTS_H

#include "ns3/antenna-model.h"
#include "ns3/channel.h"
#include "ns3/nstime.h"
#include "ns3/propagation-loss-model.h"

namespace ns3::powerassign
{

// What the Yans and the spectrum channels have in common. Each throws Error for what cannot be
// planned for.

/// Of a device that has joined it.
void RequireLiveChannel(Ptr<Channel> channel);
Ptr<PropagationLossModel> GetChannelLoss(Ptr<Channel> channel);
Time GetChannelDelay(Ptr<Channel> channel, double metres);
/// Of an antenna that is the same in all directions, or 0 for none.
double GetAntennaGainDb(Ptr<Object> antenna);

} // namespace ns3::powerassign

#endif // POWERASSIGN_CHANNEL_FACTS_H
