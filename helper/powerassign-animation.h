// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_ANIMATION_H
#define POWERASSIGN_ANIMATION_H

#include "ns3/net-device-container.h"

#include <memory>
#include <string>

namespace ns3::powerassign
{

/// Records the devices' frames for NetAnim, on any radio and without ns-3's netanim module.
class AnimationTrace
{
  public:
    /// Create it before Simulator::Run(). An empty path records nothing.
    AnimationTrace(const std::string& path, const NetDeviceContainer& devices);
    ~AnimationTrace();

    /// The file appears now, whole. Throws Error if it cannot be written.
    void Save();

  private:
    class Recorder;

    std::unique_ptr<Recorder> m_recorder;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_ANIMATION_H
