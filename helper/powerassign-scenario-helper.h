// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_SCENARIO_HELPER_H
#define POWERASSIGN_SCENARIO_HELPER_H

#include "ns3/channel.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/powerassign-point.h"

namespace ns3::powerassign
{

/// Creates a node that stands still at each position.
NodeContainer CreateNodes(const Stations& stations);

/// A ready channel and radios, for scripts that have none of their own: ad hoc 802.11a at 6 Mb/s,
/// with log-distance loss and otherwise ns-3's defaults.
class RadioHelper
{
  public:
    explicit RadioHelper(double alpha = 2);
    /// Every call installs on the same channel.
    NetDeviceContainer Install(const NodeContainer& nodes) const;

  private:
    Ptr<Channel> m_channel;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_SCENARIO_HELPER_H
