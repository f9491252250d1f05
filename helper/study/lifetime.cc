// SPDX-License-Identifier: GPL-2.0-only

#include "lifetime.h"

#include "../../model/common/rename-stations.h"
#include "../../model/radio/connection.h"
#include "../../model/radio/plan-senders.h"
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

    /// Until just before the end of a round in which someone died. Returns the rounds that passed.
    uint32_t Run()
    {
        const uint32_t before = m_round;
        m_stop = Simulator::Schedule(GetDelayUntilEndOf(m_rounds - 1), [] { Simulator::Stop(); });
        Simulator::Run();
        m_round = GetRound() + 1;
        return m_round - before;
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
CountResult(ProtocolResult* result, const Collection& lap)
{
    result->readingsDelivered += lap.count;
}

void
CountReception(ProtocolResult* result, uint32_t, uint32_t, uint32_t)
{
    ++result->readingsDelivered;
}

void
LiveOnTour(const Network& network,
           const Rival& rival,
           const TourPlan& plan,
           const Scenario& scenario,
           Mortality& mortality,
           ProtocolResult& result)
{
    if (rival.gathers)
    {
        StartGathering(network, rival.name, plan.order, mortality.GetRoundsLeft()).first->deliver =
            [&result](uint32_t, uint32_t readings) { result.readingsDelivered += readings; };
    }
    else
    {
        const auto token =
            network.Start(plan,
                          network.GetDevices(),
                          mortality.GetRoundsLeft(),
                          rival.algorithm.empty() ? "local-search" : rival.algorithm);
        token.Connect(scenario.base ? "Report" : "Lap", MakeBoundCallback(&CountResult, &result));
        mortality.onDeath = [token](uint32_t station) { token[station]->LeaveOut(station); };
    }
    // Where idling is free, a last station with nobody to send to lives for ever.
    const size_t immortal = scenario.firstOrderEnergy && !scenario.base ? 1 : 0;
    while (mortality.GetLiving().size() > immortal && mortality.GetRoundsLeft() > 0)
    {
        const uint64_t living = mortality.GetLiving().size();
        result.readingsDue += living * mortality.Run();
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
            Mortality& mortality,
            ProtocolResult& result)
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
        const std::vector<uint32_t> receivers =
            std::visit([&](const auto& any) { return ListReceivers(any, GetPositions(devices)); },
                       *plan);
        for (const uint32_t receiver : receivers)
        {
            applications.Get(receiver)->TraceConnectWithoutContext(
                "Receive",
                MakeBoundCallback(&CountReception, &result));
        }
        result.readingsDue += uint64_t{receivers.size()} * mortality.Run();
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
        LiveOnTour(network, rival, *tour, scenario, mortality, result);
    }
    else
    {
        try
        {
            LiveOnPlans(network,
                        rival,
                        stations,
                        plan,
                        options.solve,
                        fullRange,
                        mortality,
                        result);
        }
        catch (const Error& error)
        {
            // The later plans number the living alone.
            throw Error(RenameStations(error.what(), [&](uint32_t living) {
                return std::to_string(mortality.GetLiving().at(living));
            }));
        }
    }
}

} // namespace ns3::powerassign
