// SPDX-License-Identifier: GPL-2.0-only

#include "phy-mobility.h"

#include "lr-wpan-compat.h"

#include "ns3/node.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"

namespace ns3::powerassign
{

Ptr<MobilityModel>
FindMobility(Ptr<NetDevice> device)
{
    Ptr<MobilityModel> own;
    if (const auto lrWpan = DynamicCast<LrWpanNetDevice>(device); lrWpan && lrWpan->GetPhy())
    {
        own = lrWpan->GetPhy()->GetMobility();
    }
    else if (const auto wifi = DynamicCast<WifiNetDevice>(device); wifi && wifi->GetPhy())
    {
        own = wifi->GetPhy()->GetMobility();
    }
    return own ? own : device->GetNode()->GetObject<MobilityModel>();
}

void
BindMobility(const NetDeviceContainer& devices)
{
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        if (const auto lrWpan = DynamicCast<LrWpanNetDevice>(devices.Get(i)))
        {
            lrWpan->GetPhy()->SetMobility(FindMobility(lrWpan));
        }
    }
}

} // namespace ns3::powerassign
