// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_COVER_DIVE_H
#define POWERASSIGN_COVER_DIVE_H

#include "../common/random.h"
#include "cover-ascent.h"
#include "cover-instance.h"

namespace ns3::powerassign
{

/// Makes covers from an ascent's fractional ones, and offers them to the solution. It proves
/// nothing. The ascent's stations are the instance's, by rank.
class CoverDiver
{
  public:
    CoverDiver(const CoverInstance& instance, Budget& budget, CoverSolution& solution);

    /// The solution's disks, as an ascent takes them.
    std::vector<CostDisk> GetCover() const;
    /// Rounds the fractional cover as it stands.
    void Round(const CoverAscent& ascent);
    /// Fixes heavy shares, a few at a time, and ascends on the rest in between.
    void Dive(CoverAscent ascent);
    /// Keeps the solution's disks but those around one or two places, and dives on the rest.
    void DiveLocally(CoverAscent ascent);

  private:
    CostDisk ToCostDisk(const SquaredDisk& disk) const;
    SquaredDisk ToSquaredDisk(const CostDisk& disk) const;
    /// The first shares, up to `count`, that do not overlap much.
    std::vector<CostDisk> PickApart(const std::vector<CostShare>& shares, size_t count) const;
    /// The disks that a dive fixes next.
    std::vector<CostDisk> PickNext(const CoverAscent& ascent);

    const CoverInstance& m_instance;
    Budget& m_budget;
    CoverSolution& m_solution;
    Random m_random{1};
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_COVER_DIVE_H
