// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_PRUNING_SCHEDULER_H
#define POWERASSIGN_PRUNING_SCHEDULER_H

#include "ns3/scheduler.h"

#include <vector>

namespace ns3::powerassign
{

/// A heap that throws out cancelled events. ns-3's Wi-Fi energy model cancels an event hours ahead
/// at each change of state, and ns-3's own schedulers keep them all.
class PruningScheduler : public Scheduler
{
  public:
    static TypeId GetTypeId();

    void Insert(const Event& event) override;
    bool IsEmpty() const override;
    Event PeekNext() const override;
    Event RemoveNext() override;
    void Remove(const Event& event) override;

  private:
    std::vector<Event> m_heap;
    size_t m_pruneAt = 0;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_PRUNING_SCHEDULER_H
