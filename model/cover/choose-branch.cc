// SPDX-License-Identifier: GPL-2.0-only

#include "choose-branch.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

constexpr double WHOLE = 1e-3;
/// Off centre: on a lattice, a cut halfway makes balls touch regions in a single point, which no
/// search over boxes can settle.
constexpr double CUT = 0.4641;
constexpr size_t PROBES = 12;
constexpr size_t RADIUS_AXIS = 3;

struct Candidate
{
    BallRegion region;
    double weight;
    double promise;
};

double
GetCoordinate(const Share& share, size_t axis)
{
    return axis == RADIUS_AXIS ? std::sqrt(share.ball.squared) : share.ball.center.*AXES[axis];
}

/// Divides the region at the widest gap between its balls, again and again, and lists the parts
/// that hold a fractional number of balls. A wide gap makes a branch hard to sidestep.
void
ListCandidates(std::vector<Share> shares,
               const BallRegion& region,
               const RangeCost& cost,
               std::vector<Candidate>& candidates)
{
    double bestScore = 0;
    double bestGap = 0;
    std::array<BallRegion, 2> parts;
    double total = 0;
    for (const Share& share : shares)
    {
        total += share.weight;
    }
    for (size_t axis = 0; axis <= RADIUS_AXIS; ++axis)
    {
        std::sort(shares.begin(), shares.end(), [axis](const Share& a, const Share& b) {
            return GetCoordinate(a, axis) < GetCoordinate(b, axis);
        });
        double below = 0;
        for (size_t i = 1; i < shares.size(); ++i)
        {
            below += shares[i - 1].weight;
            const double low = GetCoordinate(shares[i - 1], axis);
            const double high = GetCoordinate(shares[i], axis);
            const double score = (high - low) * std::min(below, total - below);
            const double middle = low + (high - low) * CUT;
            const double cut = axis == RADIUS_AXIS ? middle * middle : middle;
            const bool separates = axis == RADIUS_AXIS ? shares[i - 1].ball.squared < cut &&
                                                             cut <= shares[i].ball.squared
                                                       : low < cut;
            if (score <= bestScore || !separates)
            {
                continue;
            }
            bestScore = score;
            bestGap = high - low;
            parts = {region, region};
            (axis == RADIUS_AXIS ? parts[0].highSquared : parts[0].centers.high.*AXES[axis]) = cut;
            (axis == RADIUS_AXIS ? parts[1].lowSquared : parts[1].centers.low.*AXES[axis]) = cut;
        }
    }
    if (bestScore == 0)
    {
        return;
    }
    for (const BallRegion& part : parts)
    {
        std::vector<Share> inside;
        double weight = 0;
        double radius = 0;
        for (const Share& share : shares)
        {
            if (part.Holds(share.ball))
            {
                inside.push_back(share);
                weight += share.weight;
                radius += share.weight * std::sqrt(share.ball.squared);
            }
        }
        radius /= weight;
        if (const double fraction = std::abs(weight - std::round(weight)); fraction > WHOLE)
        {
            candidates.push_back(
                {part,
                 weight,
                 fraction * (cost(radius + bestGap) - cost(radius)) / std::max(1.0, weight)});
        }
        ListCandidates(inside, part, cost, candidates);
    }
}

std::array<Restriction, 2>
GetSides(const Candidate& candidate)
{
    const auto count = static_cast<uint32_t>(candidate.weight);
    return {Restriction{candidate.region, false, count},
            Restriction{candidate.region, true, count + 1}};
}

} // namespace

std::optional<std::array<Restriction, 2>>
ChooseBranch(const CoverInstance& instance, CoverRelaxation& relaxation, double target)
{
    std::vector<Candidate> candidates;
    ListCandidates(relaxation.GetShares(), BallRegion(), instance.cost, candidates);
    std::stable_sort(candidates.begin(),
                     candidates.end(),
                     [](const Candidate& a, const Candidate& b) { return a.promise > b.promise; });
    candidates.resize(std::min(candidates.size(), PROBES));
    const double value = relaxation.GetValue();
    const double room = std::max(target - value, 1e-6 * target);
    std::optional<std::array<Restriction, 2>> best;
    double bestScore = 0;
    for (const Candidate& candidate : candidates)
    {
        double score = 1;
        for (const Restriction& side : GetSides(candidate))
        {
            score *= std::clamp((relaxation.Probe(side) - value) / room, 1e-4, 10.0);
        }
        if (score > bestScore)
        {
            bestScore = score;
            best = GetSides(candidate);
        }
    }
    return best;
}

} // namespace ns3::powerassign
