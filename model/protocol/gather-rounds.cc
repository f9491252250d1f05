// SPDX-License-Identifier: GPL-2.0-only

#include "gather-rounds.h"

#include "../tour/baseline-tour.h"

#include "ns3/random-variable-stream.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

/// LEACH makes each station a head once in this many rounds.
constexpr uint32_t LEACH_CYCLE = 20;
/// Apart from the radios' streams.
constexpr int64_t LEACH_STREAM = int64_t{1} << 40;
/// In PEGASIS, a station does not lead if a neighbour is this many mean links away.
constexpr double DISTANT_LINKS = 3;

class Gatherer
{
  public:
    Gatherer(std::string protocol, Stations positions, bool hasBase, GetLiving getLiving)
        : m_protocol(std::move(protocol)),
          m_positions(std::move(positions)),
          m_hasBase(hasBase),
          m_getLiving(std::move(getLiving)),
          m_ledInCycle(m_positions.size(), NONE)
    {
        m_random->SetStream(LEACH_STREAM);
    }

    GatherRound operator()(uint32_t round)
    {
        std::vector<uint32_t> senders = m_getLiving();
        m_round = {};
        if (senders.empty())
        {
            return m_round;
        }
        m_round.sink = m_hasBase ? m_positions.size() - 1 : senders[0];
        if (m_protocol == "pegasis")
        {
            Chain(senders, round);
            return m_round;
        }
        senders.erase(senders.begin(), senders.begin() + (m_hasBase ? 0 : 1));
        if (m_protocol == "convergecast")
        {
            Converge(senders);
        }
        else
        {
            Cluster(senders, m_protocol == "leach" ? ElectHeads(senders, round) : senders);
        }
        return m_round;
    }

  private:
    double GetDistance(uint32_t a, uint32_t b) const
    {
        return Distance(m_positions[a], m_positions[b]);
    }

    KdTree Index(const std::vector<uint32_t>& stations) const
    {
        Stations points;
        points.reserve(stations.size());
        for (const uint32_t station : stations)
        {
            points.push_back(m_positions[station]);
        }
        return KdTree(points);
    }

    /// Up the spanning tree, leaves first.
    void Converge(std::vector<uint32_t> stations)
    {
        stations.push_back(m_round.sink);
        const KdTree tree = Index(stations);
        const RootedTree rooted =
            RootTree(MinimumSpanningTree(tree, 1), tree.FindRank(stations.size() - 1));
        for (size_t i = rooted.order.size() - 1; i > 0; --i)
        {
            m_round.transfers.emplace_back(
                stations[tree.GetStation(rooted.order[i])],
                stations[tree.GetStation(rooted.parent[rooted.order[i]])]);
        }
    }

    std::vector<uint32_t> ElectHeads(const std::vector<uint32_t>& stations, uint32_t round)
    {
        std::vector<uint32_t> heads;
        for (const uint32_t station : stations)
        {
            if (m_ledInCycle[station] != round / LEACH_CYCLE &&
                m_random->GetValue() * (LEACH_CYCLE - round % LEACH_CYCLE) < 1)
            {
                m_ledInCycle[station] = round / LEACH_CYCLE;
                heads.push_back(station);
            }
        }
        return heads;
    }

    /// To the nearest head, and from the heads to the sink. Without heads, straight to the sink.
    void Cluster(const std::vector<uint32_t>& stations, const std::vector<uint32_t>& heads)
    {
        for (const uint32_t station : stations)
        {
            if (std::binary_search(heads.begin(), heads.end(), station))
            {
                continue;
            }
            const auto nearest =
                std::min_element(heads.begin(), heads.end(), [&](uint32_t a, uint32_t b) {
                    return GetDistance(station, a) < GetDistance(station, b);
                });
            m_round.transfers.emplace_back(station, heads.empty() ? m_round.sink : *nearest);
        }
        for (const uint32_t head : heads)
        {
            m_round.transfers.emplace_back(head, m_round.sink);
        }
    }

    /// From both ends of the chain to the leader, and on to the base. Without a base, the leader is
    /// the sink.
    void Chain(const std::vector<uint32_t>& stations, uint32_t round)
    {
        if (stations.size() != m_chain.size())
        {
            BuildChain(stations);
        }
        const size_t leader =
            std::find(m_chain.begin(), m_chain.end(), m_leaders[round % m_leaders.size()]) -
            m_chain.begin();
        for (size_t i = 0; i < leader; ++i)
        {
            m_round.transfers.emplace_back(m_chain[i], m_chain[i + 1]);
        }
        for (size_t i = m_chain.size() - 1; i > leader; --i)
        {
            m_round.transfers.emplace_back(m_chain[i], m_chain[i - 1]);
        }
        if (m_hasBase)
        {
            m_round.transfers.emplace_back(m_chain[leader], m_round.sink);
        }
        else
        {
            m_round.sink = m_chain[leader];
        }
    }

    void BuildChain(const std::vector<uint32_t>& stations)
    {
        const KdTree tree = Index(stations);
        const auto farthest =
            std::max_element(stations.begin(), stations.end(), [&](uint32_t a, uint32_t b) {
                return GetDistance(a, m_round.sink) < GetDistance(b, m_round.sink);
            });
        m_chain.clear();
        double length = 0;
        for (const uint32_t rank :
             TourByNearestNeighbor(tree, tree.FindRank(farthest - stations.begin())))
        {
            const uint32_t station = stations[tree.GetStation(rank)];
            length += m_chain.empty() ? 0 : GetDistance(m_chain.back(), station);
            m_chain.push_back(station);
        }
        const double distant = DISTANT_LINKS * length / std::max<double>(m_chain.size() - 1, 1);
        m_leaders.clear();
        for (size_t i = 0; i < m_chain.size(); ++i)
        {
            if (GetDistance(m_chain[i], m_chain[i > 0 ? i - 1 : 0]) <= distant &&
                GetDistance(m_chain[i], m_chain[std::min(i + 1, m_chain.size() - 1)]) <= distant)
            {
                m_leaders.push_back(m_chain[i]);
            }
        }
        std::sort(m_leaders.begin(), m_leaders.end());
    }

    std::string m_protocol;
    Stations m_positions;
    bool m_hasBase;
    GetLiving m_getLiving;
    GatherRound m_round;
    Ptr<UniformRandomVariable> m_random = CreateObject<UniformRandomVariable>();
    std::vector<uint32_t> m_ledInCycle;
    std::vector<uint32_t> m_chain;
    std::vector<uint32_t> m_leaders;
};

} // namespace

std::function<GatherRound(uint32_t round)>
PlanGathering(const std::string& protocol,
              const Stations& positions,
              bool hasBase,
              const GetLiving& getLiving)
{
    return Gatherer(protocol, positions, hasBase, getLiving);
}

} // namespace ns3::powerassign
