// SPDX-License-Identifier: GPL-2.0-only

#include "lifetime.h"

#include "../../model/radio/connection.h"
#include "run-plan.h"
#include "start-gathering.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <numeric>

namespace ns3::powerassign
{

namespace
{

/// Notes deaths, and runs the simulator from one round that has any to the next.
class Mortality
{
  public:
    Mortality(const NetDeviceContainer& devices,
              std::vector<uint32_t> stations,
              Time period,
              uint32_t rounds,
              std::vector<uint32_t>& deaths)
        : m_living(std::move(stations)),
          m_period(period),
          m_rounds(rounds),
          m_deaths(deaths)
    {
        std::sort(m_living.begin(), m_living.end());
        for (const uint32_t station : m_living)
        {
            m_connections.emplace_back(Radio::Of(devices.Get(station)),
                                       "Off",
                                       MakeBoundCallback(&Mortality::NoteOff, this, station));
        }
    }

    const std::vector<uint32_t>& GetLiving() const
    {
        return m_living;
    }

    uint32_t GetRoundsLeft() const
    {
        return m_rounds - m_round;
    }

    /// Until just before the end of a round in which someone died.
    void Run()
    {
        m_stop = Simulator::Schedule(GetDelayUntilEndOf(m_rounds - 1), [] { Simulator::Stop(); });
        Simulator::Run();
        m_round = GetRound() + 1;
    }

    std::function<void(uint32_t station)> onDeath = [](uint32_t) {};

  private:
    uint32_t GetRound() const
    {
        return Simulator::Now().GetTimeStep() / m_period.GetTimeStep();
    }

    Time GetDelayUntilEndOf(uint32_t round) const
    {
        return m_period * (int64_t{round} + 1) - TimeStep(1) - Simulator::Now();
    }

    static void NoteOff(Mortality* self, uint32_t station, bool off)
    {
        auto& living = self->m_living;
        if (const auto place = std::find(living.begin(), living.end(), station);
            off && place != living.end())
        {
            living.erase(place);
            self->m_deaths.push_back(self->GetRound());
            self->onDeath(station);
            self->m_stop.Cancel();
            self->m_stop = Simulator::Schedule(self->GetDelayUntilEndOf(self->GetRound()),
                                               [] { Simulator::Stop(); });
        }
    }

    std::vector<uint32_t> m_living;
    Time m_period;
    uint32_t m_rounds;
    uint32_t m_round = 0;
    std::vector<uint32_t>& m_deaths;
    EventId m_stop;
    std::list<Connection> m_connections;
};

void
LiveOnTour(const Network& network,
           const Rival& rival,
           const TourPlan& plan,
           const Scenario& scenario,
           Mortality& mortality)
{
    if (rival.gathers)
    {
        StartGathering(network, rival.name, plan.order, mortality.GetRoundsLeft());
    }
    else
    {
        const auto token =
            network.Start(plan,
                          network.GetDevices(),
                          mortality.GetRoundsLeft(),
                          rival.algorithm.empty() ? "local-search" : rival.algorithm);
        mortality.onDeath = [token](uint32_t station) { token[station]->LeaveOut(station); };
    }
    // Where idling is free, a last station with nobody to send to lives for ever.
    const size_t immortal = scenario.firstOrderEnergy && !scenario.base ? 1 : 0;
    while (mortality.GetLiving().size() > immortal && mortality.GetRoundsLeft() > 0)
    {
        mortality.Run();
    }
}

/// Plans again for the living after each round with a death.
void
LiveOnPlans(const Network& network,
            const Rival& rival,
            const Stations& stations,
            const Plan& first,
            const SolveOptions& options,
            double fullRange,
            Mortality& mortality)
{
    for (std::optional<Plan> plan = first; plan;)
    {
        NetDeviceContainer devices;
        for (const uint32_t station : mortality.GetLiving())
        {
            devices.Add(network.GetDevices().Get(station));
        }
        const auto* cover = std::get_if<CoverPlan>(&*plan);
        const ApplicationContainer applications =
            cover != nullptr
                ? network.Start(*cover, devices, mortality.GetRoundsLeft())
                : network.Start(std::get<MulticastPlan>(*plan), devices, mortality.GetRoundsLeft());
        mortality.Run();
        for (uint32_t i = 0; i < applications.GetN(); ++i)
        {
            GetProtocol(applications, i)->Halt();
        }
        Simulator::Stop(TimeStep(1));
        Simulator::Run();

        Stations living;
        for (const uint32_t station : mortality.GetLiving())
        {
            living.push_back(stations[station]);
        }
        plan = mortality.GetRoundsLeft() > 0
                   ? PlanForLiving(rival, first, living, mortality.GetLiving(), options, fullRange)
                   : std::nullopt;
    }
}

} // namespace

void
RunLifetime(const Rival& rival,
            const Stations& stations,
            const Plan& plan,
            const Scenario& scenario,
            const CompareOptions& options,
            double fullRange,
            ProtocolResult& result)
{
    Network network(stations, scenario);
    network.InstallBatteries(true);
    const auto* tour = std::get_if<TourPlan>(&plan);
    std::vector<uint32_t> members(stations.size());
    std::iota(members.begin(), members.end(), 0);
    Mortality mortality(network.GetDevices(),
                        tour != nullptr ? tour->order : members,
                        Seconds(scenario.periodSeconds),
                        options.maxLifetimeRounds,
                        result.deaths);
    result.stations = mortality.GetLiving().size();
    if (tour != nullptr)
    {
        LiveOnTour(network, rival, *tour, scenario, mortality);
    }
    else
    {
        LiveOnPlans(network, rival, stations, plan, options.solve, fullRange, mortality);
    }
}

} // namespace ns3::powerassign
