// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_NETWORK_H
#define POWERASSIGN_NETWORK_H

#include "../../model/common/warn.h"

#include "ns3/powerassign-helper.h"
#include "ns3/powerassign-protocol-helper.h"
#include "ns3/powerassign-study.h"

namespace ns3::powerassign
{

/// The nodes and radios of one run. The simulator is destroyed with it.
class Network
{
  public:
    /// A battery counts as depleted at this share, so that no update can overdraw it.
    static constexpr double RESERVE = 0.1;

    /// Devices are the stations, then the base station or a cover's free senders.
    Network(const Stations& stations, const Scenario& scenario, const CoverPlan* cover = nullptr);

    Network(const Network&) = delete;
    Network& operator=(const Network&) = delete;

    const NetDeviceContainer& GetDevices() const
    {
        return m_devices;
    }

    std::optional<uint32_t> GetBase() const
    {
        return m_base;
    }

    double GetPowerOffsetDb() const
    {
        return m_scenario.powerOffsetDb;
    }

    /// What the module has had to say since the network was made.
    const std::vector<std::string>& GetWarnings() const
    {
        return m_collector.warnings;
    }

    /// With a reserve, the scenario's energy is what a station may use before it is depleted.
    void InstallBatteries(bool withReserve);
    /// The shortest safe slot.
    Time GetSlot() const;

    template <typename Helper>
    void Configure(Helper& helper, uint32_t rounds) const
    {
        for (const auto& [name, value] : ListAttributes(rounds))
        {
            helper.SetAttribute(name, *value);
        }
    }

    std::vector<std::pair<std::string, Ptr<AttributeValue>>> ListAttributes(uint32_t rounds) const;

    /// These set the powers and install the protocol on some of the devices.
    ApplicationContainer Start(const CoverPlan& plan,
                               const NetDeviceContainer& devices,
                               uint32_t rounds) const;
    ApplicationContainer Start(const MulticastPlan& plan,
                               const NetDeviceContainer& devices,
                               uint32_t rounds) const;
    ProtocolContainer<TokenApplication> Start(
        const TourPlan& plan,
        const NetDeviceContainer& devices,
        uint32_t rounds,
        const std::string& replanAlgorithm = "local-search") const;

    /// Whole numbers, so that their sum is exact, and different for every station and lap.
    static double GetReading(uint32_t station, uint32_t lap)
    {
        return 1.0 + station + 1000.0 * lap;
    }

  private:
    /// A member, so that it also acts if the constructor throws.
    struct SimulatorGuard
    {
        SimulatorGuard();
        ~SimulatorGuard();
    };

    WarningCollector m_collector;
    SimulatorGuard m_guard;
    Scenario m_scenario;
    uint32_t m_stations;
    NetDeviceContainer m_devices;
    std::optional<uint32_t> m_base;
    EnergySourceContainer m_sources;
    std::vector<double>
        m_reportJ; ///< What sending to the base costs each station, where that is known.
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_NETWORK_H
