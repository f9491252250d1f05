// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_WARN_H
#define POWERASSIGN_WARN_H

#include <string>
#include <vector>

namespace ns3::powerassign
{

/// Tells the user of something that does not stop the run: on standard error, unless a
/// WarningCollector exists.
void Warn(const std::string& text);

/// While it lives, it gets the warnings, so that a study can return them with its results.
class WarningCollector
{
  public:
    WarningCollector();
    ~WarningCollector();
    WarningCollector(const WarningCollector&) = delete;
    WarningCollector& operator=(const WarningCollector&) = delete;

    std::vector<std::string> warnings;

  private:
    WarningCollector* m_outer;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_WARN_H
