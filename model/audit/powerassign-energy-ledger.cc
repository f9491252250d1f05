// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-energy-ledger.h"

#include "../common/number-text.h"
#include "../radio/connection.h"
#include "battery-size.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/node.h"
#include "ns3/powerassign-first-order-energy-model.h"
#include "ns3/simulator.h"

#include <list>
#include <numeric>
#include <utility>

namespace ns3::powerassign
{

namespace
{

/// So low that only a radio's fixed current is left.
constexpr double SILENT_DBM = -300;

/// The source that feeds the radio, with the radio's model. Installs whichever is missing.
std::pair<Ptr<EnergySource>, Ptr<DeviceEnergyModel>>
FindSupply(Ptr<Radio> radio, double batteryJ)
{
    const Ptr<Node> node = radio->GetDevice()->GetNode();
    if (!node->GetObject<EnergySourceContainer>())
    {
        RequireBatterySize(batteryJ);
        BasicEnergySourceHelper helper;
        helper.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(batteryJ));
        helper.Install(node);
    }
    const auto sources = node->GetObject<EnergySourceContainer>();
    for (uint32_t i = 0; i < sources->GetN(); ++i)
    {
        if (const auto models =
                sources->Get(i)->FindDeviceEnergyModels(FirstOrderEnergyModel::GetTypeId());
            models.GetN() > 0)
        {
            return {sources->Get(i), models.Get(0)};
        }
        if (const auto model = radio->GetEnergyModel(sources->Get(i), false))
        {
            return {sources->Get(i), model};
        }
    }
    return {sources->Get(0), radio->GetEnergyModel(sources->Get(0), true)};
}

} // namespace

Traffic&
Traffic::operator+=(const Traffic& other)
{
    frames += other.frames;
    airtimeSeconds += other.airtimeSeconds;
    radiatedJ += other.radiatedJ;
    drainJ += other.drainJ;
    return *this;
}

Traffic
NodeEnergy::GetAllTraffic() const
{
    Traffic all = foreign;
    for (const Traffic& part : traffic)
    {
        all += part;
    }
    return all;
}

double
NodeEnergy::GetRadioJ() const
{
    return std::accumulate(stateJ.begin(), stateJ.end(), 0.0);
}

class EnergyLedger::Account
{
  public:
    Account(EnergyLedger& ledger, uint32_t station, Ptr<Radio> radio, double batteryJ)
        : m_ledger(ledger),
          m_station(station),
          m_radio(radio),
          m_since(Simulator::Now())
    {
        std::tie(m_source, m_model) = FindSupply(radio, batteryJ);
        m_billedJ = m_model->GetTotalEnergyConsumption();
        m_remainingJ = m_source->GetRemainingEnergy();
        m_firstOrder = DynamicCast<FirstOrderEnergyModel>(m_model);
        m_fixedA = m_firstOrder ? 0 : radio->GetTxCurrentA(m_model, SILENT_DBM).value_or(0);
        m_energy.volts = m_source->GetSupplyVoltage();
        m_connections.emplace_back(radio, "Tx", MakeCallback(&Account::NoteFrame, this));
        m_connections.emplace_back(m_model,
                                   "TotalEnergyConsumption",
                                   MakeCallback(&Account::NoteBill, this));
        m_connections.emplace_back(m_source,
                                   "RemainingEnergy",
                                   MakeCallback(&Account::NoteDrain, this));
    }

    const NodeEnergy& Read()
    {
        NoteBill(0, m_model->GetTotalEnergyConsumption());
        return m_energy;
    }

  private:
    void NoteFrame(Ptr<const Packet> payload, double watts, Time airtime)
    {
        const auto header = FrameHeader::Peek(*payload);
        const double seconds = airtime.GetSeconds();
        std::optional<double> dueJ;
        if (m_firstOrder)
        {
            const uint32_t bytes = header ? header->length : payload->GetSize();
            dueJ = m_firstOrder->GetTxJ(bytes, ToDbm(watts));
            m_energy.fixedTxJ += m_firstOrder->GetTxJ(bytes, SILENT_DBM);
        }
        else
        {
            if (std::exchange(m_lastWatts, watts) != watts)
            {
                m_lastA = m_radio->GetTxCurrentA(m_model, ToDbm(watts) - m_radio->GetTxGainDb());
            }
            const double voltSeconds = m_source->GetSupplyVoltage() * seconds;
            dueJ = m_lastA ? std::optional(*m_lastA * voltSeconds) : std::nullopt;
            m_energy.fixedTxJ += m_fixedA * voltSeconds;
        }
        m_energy.expectedTxJ = dueJ && m_energy.expectedTxJ
                                   ? std::optional(*m_energy.expectedTxJ + *dueJ)
                                   : std::nullopt;
        (header ? m_energy.traffic[static_cast<size_t>(header->purpose)] : m_energy.foreign) +=
            {1, seconds, watts * seconds, dueJ.value_or(0)};
    }

    RadioState GetState() const
    {
        return m_firstOrder ? m_firstOrder->GetState() : m_radio->GetState(m_model);
    }

    void NoteBill(double, double totalJ)
    {
        if (totalJ == m_billedJ)
        {
            return;
        }
        const RadioState state = GetState();
        const double joules = totalJ - std::exchange(m_billedJ, totalJ);
        m_energy.stateJ[static_cast<size_t>(state)] += joules;
        const Time since = std::exchange(m_since, Simulator::Now());
        if (m_ledger.m_csv != nullptr)
        {
            *m_ledger.m_csv << ToText(m_since.ToDouble(Time::NS) / 1e9) + ',' +
                                   std::to_string(m_station) + ',' + ToString(state) + ',' +
                                   ToText((m_since - since).ToDouble(Time::NS) / 1e9) + ',' +
                                   ToText(joules) + ',' + ToText(m_energy.GetRadioJ()) + ',' +
                                   ToText(m_remainingJ) + '\n';
        }
    }

    void NoteDrain(double beforeJ, double afterJ)
    {
        m_remainingJ = afterJ;
        m_energy.batteryJ += beforeJ - afterJ;
        if (GetState() == RadioState::TX)
        {
            m_energy.batteryTxJ += beforeJ - afterJ;
            ++m_energy.batteryTxUpdates;
        }
    }

    EnergyLedger& m_ledger;
    uint32_t m_station;
    Ptr<Radio> m_radio;
    Ptr<EnergySource> m_source;
    Ptr<DeviceEnergyModel> m_model;
    NodeEnergy m_energy;
    Time m_since;
    double m_billedJ = 0;
    double m_remainingJ = 0;
    double m_fixedA = 0;
    double m_lastWatts = -1;
    std::optional<double> m_lastA;
    Ptr<FirstOrderEnergyModel> m_firstOrder;
    std::list<Connection> m_connections;
};

EnergyLedger::EnergyLedger(const NetDeviceContainer& devices, double batteryJ)
{
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        m_accounts.push_back(
            std::make_unique<Account>(*this, i, Radio::Of(devices.Get(i)), batteryJ));
    }
    Simulator::ScheduleDestroy(compat::ToEvent([destroyed = m_destroyed] { *destroyed = true; }));
}

EnergyLedger::~EnergyLedger() = default;

void
EnergyLedger::TraceTo(std::ostream& csv)
{
    m_csv = &csv;
    csv << "time_s,node,state,duration_s,energy_j,radio_total_j,battery_left_j\n";
}

std::vector<NodeEnergy>
EnergyLedger::Read()
{
    if (*m_destroyed)
    {
        Refuse("read the energy before Simulator::Destroy(), which disposes of the energy models");
    }
    std::vector<NodeEnergy> accounts;
    accounts.reserve(m_accounts.size());
    for (const auto& account : m_accounts)
    {
        accounts.push_back(account->Read());
    }
    return accounts;
}

} // namespace ns3::powerassign
