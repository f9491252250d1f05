// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-radio.h"

#include "../common/message.h"
#include "attributes.h"
#include "wifi-radio.h"

#include "ns3/node.h"

#include <array>

namespace ns3::powerassign
{

NS_OBJECT_ENSURE_REGISTERED(Radio);

std::string
ToString(RadioState state)
{
    constexpr std::array<const char*, RADIO_STATES>
        NAMES{"idle", "busy", "rx", "tx", "switching", "sleep", "off"};
    return NAMES[static_cast<size_t>(state)];
}

TypeId
Radio::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::powerassign::Radio")
                                  .SetParent<Object>()
                                  .SetGroupName("PowerAssignment")
                                  .AddTraceSource("Tx",
                                                  "The PHY starts a frame.",
                                                  MakeTraceSourceAccessor(&Radio::m_txTrace),
                                                  "ns3::powerassign::Radio::TxTracedCallback")
                                  .AddTraceSource("Rx",
                                                  "The PHY has received a frame without error.",
                                                  MakeTraceSourceAccessor(&Radio::m_rxTrace),
                                                  "ns3::Packet::TracedCallback");
    return tid;
}

Ptr<Radio>
Radio::Of(Ptr<NetDevice> device)
{
    Ptr<Radio> radio = device->GetObject<Radio>();
    if (radio)
    {
        return radio;
    }
    try
    {
        radio = CreateWifiRadio(device);
        if (!radio)
        {
            Refuse(GetTypeName(device), " is no radio that the module knows; use ad hoc Wi-Fi");
        }
    }
    catch (const Error& error)
    {
        Refuse("node ", device->GetNode()->GetId(), ": ", error.what());
    }
    device->AggregateObject(radio);
    return radio;
}

} // namespace ns3::powerassign
