// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_LAP_WATCH_H
#define POWERASSIGN_LAP_WATCH_H

#include "network.h"

#include <map>
#include <set>

namespace ns3::powerassign
{

/// Holds what a token's laps and base reports say against the readings that the stations gave.
class LapWatch
{
  public:
    /// It must outlive the run.
    LapWatch(const ProtocolContainer<TokenApplication>& token,
             std::vector<uint32_t> members,
             bool hasBase);
    LapWatch(const LapWatch&) = delete;
    LapWatch& operator=(const LapWatch&) = delete;

    /// Adds the check "aggregate".
    void Check(uint32_t rounds, AuditReport& report) const;

    std::vector<Simulation::Lap> laps; ///< The first thousand.
    uint64_t results = 0;              ///< That arrived: at the base, if there is one.
    uint64_t readings = 0;             ///< In those results.
    double latencySeconds = 0;         ///< Their sum.

  private:
    void NoteLap(const Collection& lap);
    void NoteReport(const Collection& result);
    void NoteResult(const Collection& result);
    void NoteLoss(uint32_t lap, uint32_t station);
    void NoteRepair(uint32_t lap, uint32_t from, uint32_t to);
    /// Whether some stations of that number have readings with that sum, as far as its size shows.
    bool IsPossible(const Collection& result) const;

    std::vector<uint32_t> m_members; ///< Ascending.
    bool m_hasBase;
    Time m_period;
    std::map<uint32_t, Collection> m_ended; ///< The latest few laps.
    uint64_t m_finished = 0;
    uint64_t m_wrong = 0;
    uint64_t m_wrongAtBase = 0;
    uint64_t m_losses = 0;
    uint64_t m_repairs = 0;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_LAP_WATCH_H
