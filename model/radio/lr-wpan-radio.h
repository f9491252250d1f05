// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_LR_WPAN_RADIO_H
#define POWERASSIGN_LR_WPAN_RADIO_H

#include "ns3/powerassign-radio.h"

namespace ns3::powerassign
{

/// Null if the device is not LR-WPAN. Throws Error if it is, but cannot be planned for.
Ptr<Radio> CreateLrWpanRadio(Ptr<NetDevice> device);

/// Whether both are LR-WPAN devices, and the receiver's MAC drops the sender's frames for their
/// PAN.
bool AreInDifferentPans(Ptr<NetDevice> sender, Ptr<NetDevice> receiver);

} // namespace ns3::powerassign

#endif // POWERASSIGN_LR_WPAN_RADIO_H
