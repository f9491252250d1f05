// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-radio.h"

#include "../common/message.h"
#include "attributes.h"
#include "lr-wpan-radio.h"
#include "wifi-radio.h"

#include "ns3/node.h"
#include "ns3/simulator.h"

#include <array>
#include <utility>

namespace ns3::powerassign
{

NS_OBJECT_ENSURE_REGISTERED(Radio);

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
                                                  "ns3::Packet::TracedCallback")
                                  .AddTraceSource("Off",
                                                  "The radio was turned off, or on again.",
                                                  MakeTraceSourceAccessor(&Radio::m_offTrace),
                                                  "ns3::powerassign::Radio::OffTracedCallback");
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
        radio = radio ? radio : CreateLrWpanRadio(device);
        if (!radio)
        {
            Refuse(GetTypeName(device),
                   " is no radio that the module knows; use ad hoc Wi-Fi or LR-WPAN, or aggregate "
                   "a Radio of your own");
        }
    }
    catch (const Error& error)
    {
        Refuse("node ", device->GetNode()->GetId(), ": ", error.what());
    }
    device->AggregateObject(radio);
    return radio;
}

void
Radio::SetOptions(const LinkOptions& options)
{
    if (!(options.frameLoss >= 1e-12 && options.frameLoss < 1))
    {
        Refuse("the frame loss must be from 1e-12 and under 1, not ", options.frameLoss);
    }
    if (!(options.deliveryProbability >= 0.5 && options.deliveryProbability < 1))
    {
        Refuse("the delivery probability must be from 0.5 and under 1, not ",
               options.deliveryProbability);
    }
    if (options.profile)
    {
        options.profile->Validate();
    }
    m_options = options;
}

void
Radio::SetAsleep(bool asleep)
{
    if (std::exchange(m_asleep, asleep) != asleep)
    {
        ReachMode(false);
    }
}

void
Radio::SetOff(bool off)
{
    if (std::exchange(m_off, off) != off)
    {
        // A battery may run out in the middle of the PHY's own work.
        m_retry.Cancel();
        m_retry = Simulator::ScheduleNow(&Radio::ReachMode, this, false);
        m_offTrace(off);
    }
}

bool
Radio::IsAsleep() const
{
    return m_asleep;
}

double
Radio::GetFrequencyHz() const
{
    return 0;
}

double
Radio::GetFrameLoss(double) const
{
    return m_options.frameLoss;
}

void
Radio::Broadcast(Ptr<Packet> payload, uint16_t protocol)
{
    GetDevice()->Send(payload, GetDevice()->GetBroadcast(), protocol);
}

Ptr<Channel>
Radio::GetChannel() const
{
    return GetDevice()->GetChannel();
}

double
Radio::GetTxGainDb() const
{
    return 0;
}

double
Radio::GetMaxTxPowerDbm() const
{
    return m_options.profile ? m_options.profile->levels.back().dbm : INFINITY;
}

double
Radio::IgnoreFaintSignals()
{
    return -INFINITY;
}

RadioState
Radio::GetState(Ptr<DeviceEnergyModel> model) const
{
    return StaticCast<StateEnergyModel>(model)->GetState();
}

std::optional<double>
Radio::GetTxCurrentA(Ptr<DeviceEnergyModel> model, double dbm) const
{
    const auto known = DynamicCast<StateEnergyModel>(model);
    if (!known)
    {
        Refuse(GetTypeName(this), " cannot read ", GetTypeName(model));
    }
    return known->GetProfile().GetTxCurrentA(dbm);
}

void
Radio::DoDispose()
{
    m_retry.Cancel();
    Object::DoDispose();
}

bool
Radio::SetMode(RadioState)
{
    return true;
}

void
Radio::ReachMode(bool isRetry)
{
    m_retry.Cancel();
    if (!SetMode(m_off ? RadioState::OFF : m_asleep ? RadioState::SLEEP : RadioState::IDLE))
    {
        // The PHY may only be waiting for an event of this same instant.
        m_retry =
            Simulator::Schedule(MicroSeconds(isRetry ? 20 : 0), &Radio::ReachMode, this, true);
    }
}

} // namespace ns3::powerassign
