// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-first-order-energy-model.h"

#include "../common/message.h"
#include "attributes.h"

#include "ns3/powerassign-frame-header.h"
#include "ns3/simulator.h"

namespace ns3::powerassign
{

NS_OBJECT_ENSURE_REGISTERED(FirstOrderEnergyModel);

namespace
{

constexpr uint64_t PULSE_MICROSECONDS = 10;

} // namespace

TypeId
FirstOrderEnergyModel::GetTypeId()
{
    static const TypeId tid =
        TypeId("ns3::powerassign::FirstOrderEnergyModel")
            .SetParent<StateEnergyModel>()
            .SetGroupName("PowerAssignment")
            .AddConstructor<FirstOrderEnergyModel>()
            .AddAttribute("ElectronicsJ",
                          "For each bit sent or received.",
                          DoubleValue(50e-9),
                          MakeDoubleAccessor(&FirstOrderEnergyModel::m_electronicsJ),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("AmplifierJ",
                          "For each bit sent, and each square metre of its range.",
                          DoubleValue(100e-12),
                          MakeDoubleAccessor(&FirstOrderEnergyModel::m_amplifierJ),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("FusionJ",
                          "For each bit of a token or a report received, which is fused.",
                          DoubleValue(5e-9),
                          MakeDoubleAccessor(&FirstOrderEnergyModel::m_fusionJ),
                          MakeDoubleChecker<double>(0));
    return tid;
}

void
FirstOrderEnergyModel::Install(const NetDeviceContainer& devices,
                               const EnergySourceContainer& sources)
{
    if (sources.GetN() != devices.GetN())
    {
        Refuse("there are ", sources.GetN(), " energy sources for ", devices.GetN(), " devices");
    }
    const auto budget = std::make_shared<const LinkBudget>(devices);
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const auto model = CreateObject<FirstOrderEnergyModel>();
        model->m_station = i;
        model->m_radio = Radio::Of(devices.Get(i));
        model->m_budget = budget;
        model->SetEnergySource(sources.Get(i));
        sources.Get(i)->AppendDeviceEnergyModel(model);
        model->m_radio->TraceConnectWithoutContext(
            "Tx",
            MakeCallback(&FirstOrderEnergyModel::NoteTx, PeekPointer(model)));
        model->m_radio->TraceConnectWithoutContext(
            "Rx",
            MakeCallback(&FirstOrderEnergyModel::NoteRx, PeekPointer(model)));
    }
}

double
FirstOrderEnergyModel::GetTxJ(uint32_t bytes, double radiatedDbm) const
{
    const double range = std::max(0.0, m_budget->GetRange(radiatedDbm));
    return 8.0 * bytes * (m_electronicsJ + m_amplifierJ * range * range);
}

void
FirstOrderEnergyModel::DoDispose()
{
    m_radio = nullptr;
    StateEnergyModel::DoDispose();
}

void
FirstOrderEnergyModel::NotifyDepleted(bool depleted)
{
    m_radio->SetOff(depleted);
}

void
FirstOrderEnergyModel::NoteTx(Ptr<const Packet> payload, double watts, Time)
{
    const auto header = FrameHeader::Peek(*payload);
    Charge(RadioState::TX, GetTxJ(header ? header->length : payload->GetSize(), ToDbm(watts)));
}

void
FirstOrderEnergyModel::NoteRx(Ptr<const Packet> payload)
{
    const auto header = FrameHeader::Peek(*payload);
    if (header && header->to != m_station && header->to != FrameHeader::EVERYONE)
    {
        return;
    }
    const bool fused = header && header->to == m_station &&
                       header->purpose != FrameHeader::Purpose::ACKNOWLEDGEMENT;
    Charge(RadioState::RX,
           8.0 * (header ? header->length : payload->GetSize()) *
               (m_electronicsJ + (fused ? m_fusionJ : 0)));
}

void
FirstOrderEnergyModel::Charge(RadioState state, double joules)
{
    m_bills.emplace_back(state, joules);
    if (m_bills.size() == 1)
    {
        StartPulse();
    }
}

void
FirstOrderEnergyModel::StartPulse()
{
    const Time pulse = MicroSeconds(PULSE_MICROSECONDS);
    Enter(m_bills[0].first,
          m_bills[0].second / (GetSource()->GetSupplyVoltage() * pulse.GetSeconds()));
    Simulator::Schedule(pulse, &FirstOrderEnergyModel::EndPulse, this);
}

void
FirstOrderEnergyModel::EndPulse()
{
    m_bills.pop_front();
    Enter(RadioState::IDLE, 0);
    if (!m_bills.empty())
    {
        StartPulse();
    }
}

} // namespace ns3::powerassign
