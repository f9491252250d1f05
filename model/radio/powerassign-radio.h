// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_RADIO_H
#define POWERASSIGN_RADIO_H

#include "ns3/net-device.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/powerassign-compat.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/traced-callback.h"

#include <optional>

namespace ns3::powerassign
{

enum class RadioState
{
    IDLE,
    BUSY,
    RX,
    TX,
    SWITCHING,
    SLEEP,
    OFF
};

constexpr size_t RADIO_STATES = static_cast<size_t>(RadioState::OFF) + 1;

/// "idle", "busy", "rx", "tx", "switching", "sleep" or "off".
std::string ToString(RadioState state);

/// All that the module needs of a device. It is aggregated to that device.
class Radio : public Object
{
  public:
    static TypeId GetTypeId();
    /// The radio aggregated to the device, or else a new one of a built-in kind.
    /// Throws Error for a device that cannot be planned for.
    static Ptr<Radio> Of(Ptr<NetDevice> device);

    Ptr<NetDevice> GetDevice() const
    {
        return GetObject<NetDevice>();
    }

    virtual Ptr<PropagationLossModel> GetLossModel() const = 0;
    /// The least power at the antenna at which the radio receives.
    virtual double GetThresholdDbm() const = 0;
    virtual double GetTxGainDb() const = 0;
    /// At the amplifier, so before the antenna's gain.
    virtual double GetTxPowerDbm() const = 0;
    virtual void SetTxPowerDbm(double dbm) = 0;
    virtual double GetMaxTxPowerDbm() const = 0;
    virtual uint32_t GetMaxPayload() const = 0;
    /// The longest from a call to Send() on a quiet channel until the broadcast frame has arrived
    /// this far away.
    virtual Time GetDeliveryTime(uint32_t payloadBytes, double metres) const = 0;

    /// The radio's energy model on this source; a new one if it has none and `install` is set.
    /// The model must have a trace source "TotalEnergyConsumption" that fires as each state ends.
    virtual Ptr<DeviceEnergyModel> GetEnergyModel(Ptr<EnergySource> source, bool install) = 0;
    /// The state that the model is billing.
    virtual RadioState GetState(Ptr<DeviceEnergyModel> model) const = 0;
    /// The current that the model's parameters promise at this power; empty if they ignore power.
    virtual std::optional<double> GetTxCurrentA(Ptr<DeviceEnergyModel> model, double dbm) const = 0;

    /// The payload keeps the frame's uid. The watts include the antenna's gain.
    using TxTracedCallback = void (*)(Ptr<const Packet> payload, double watts, Time airtime);

  protected:
    TracedCallback<Ptr<const Packet>, double, Time> m_txTrace; ///< Fire as the PHY starts a frame.
    TracedCallback<Ptr<const Packet>> m_rxTrace; ///< Fire when the PHY has a frame without error.
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_RADIO_H
