// SPDX-License-Identifier: GPL-2.0-only

#include "wifi-energy.h"

#include "ns3/double.h"
#include "ns3/object-factory.h"
#include "ns3/simulator.h"
#include "ns3/wifi-radio-energy-model.h"
#include "ns3/wifi-tx-current-model.h"

namespace ns3::powerassign
{

namespace
{

class ProfileCurrentModel : public WifiTxCurrentModel
{
  public:
    explicit ProfileCurrentModel(RadioProfile profile)
        : m_profile(std::move(profile))
    {
    }

    double CalcTxCurrent(double dbm) const override
    {
        return m_profile.GetTxCurrentA(dbm);
    }

  private:
    RadioProfile m_profile;
};

/// ns-3's model, shielded from two of its faults.
class SettledEnergyModel : public WifiRadioEnergyModel
{
  public:
    explicit SettledEnergyModel(Ptr<EnergySource> source)
        : m_battery(PeekPointer(source))
    {
    }

    void NoteTx(Ptr<const Packet>, double, Time airtime)
    {
        m_sendingUntil = Simulator::Now() + airtime;
    }

    void ChangeState(int newState) override
    {
        m_deferred.Cancel();
        // Another sender's signal would end the billing of a frame that is still being sent.
        if (Simulator::Now() < m_sendingUntil &&
            (newState == static_cast<int>(WifiPhyState::CCA_BUSY) ||
             newState == static_cast<int>(WifiPhyState::IDLE)))
        {
            m_deferred = Simulator::Schedule(m_sendingUntil - Simulator::Now(),
                                             &SettledEnergyModel::ChangeState,
                                             this,
                                             newState);
            return;
        }
        // If the source changed during the change of state, the model would lose hold of a timer.
        // That would take up memory, and later stop the billing with energy still left.
        m_battery->UpdateEnergySource();
        WifiRadioEnergyModel::ChangeState(newState);
    }

  private:
    EnergySource* m_battery; ///< The base class keeps it alive.
    Time m_sendingUntil;
    EventId m_deferred;
};

void
Switch(Radio* radio, bool off)
{
    radio->SetOff(off);
}

} // namespace

Ptr<DeviceEnergyModel>
InstallWifiEnergyModel(Radio& radio, Ptr<WifiPhy> phy, Ptr<EnergySource> source)
{
    const auto model = CreateObject<SettledEnergyModel>(source);
    model->SetEnergyDepletionCallback(MakeBoundCallback(&Switch, &radio, true));
    model->SetEnergyRechargedCallback(MakeBoundCallback(&Switch, &radio, false));
    if (const auto& profile = radio.GetOptions().profile)
    {
        model->SetIdleCurrentA(profile->listenA);
        model->SetCcaBusyCurrentA(profile->listenA);
        model->SetRxCurrentA(profile->rxA);
        model->SetSwitchingCurrentA(profile->switchingA);
        model->SetSleepCurrentA(profile->sleepA);
        model->SetTxCurrentModel(CreateObject<ProfileCurrentModel>(*profile));
    }
    else
    {
        // Unless both match, a fixed offset of a milliwatt hides the planned power.
        model->SetTxCurrentModel(CreateObjectWithAttributes<LinearWifiTxCurrentModel>(
            "Voltage",
            DoubleValue(source->GetSupplyVoltage()),
            "IdleCurrent",
            DoubleValue(model->GetIdleCurrentA())));
    }
    radio.TraceConnectWithoutContext("Tx",
                                     MakeCallback(&SettledEnergyModel::NoteTx, PeekPointer(model)));
    source->UpdateEnergySource();
    source->AppendDeviceEnergyModel(model);
    model->SetEnergySource(source);
    phy->SetWifiRadioEnergyModel(model);
    phy->RegisterListener(model->GetPhyListener());
    return model;
}

} // namespace ns3::powerassign
