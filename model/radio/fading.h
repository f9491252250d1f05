// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_FADING_H
#define POWERASSIGN_FADING_H

#include "ns3/propagation-loss-model.h"

#include <array>

namespace ns3::powerassign
{

/// The random links of a chain of loss models. It reads their attributes, and never draws from
/// them.
class Fading
{
  public:
    /// Says whether the model is Nakagami fading or normal shadowing in dB. Throws Error for
    /// another random variable, and for a second Nakagami model.
    bool Add(Ptr<PropagationLossModel> model);

    bool IsRandom() const
    {
        return m_nakagami || m_variance > 0;
    }

    /// The dB to add at each distance, so that frames keep their power with this probability.
    struct Margins
    {
        std::array<double, 2> breaks{};
        std::array<double, 3> db{}; ///< Never falling, since a range serves all distances under it.

        double At(double distance) const
        {
            return db[distance < breaks[0] ? 0 : distance < breaks[1] ? 1 : 2];
        }
    };

    Margins GetMargins(double probability) const;

  private:
    double GetProbability(double shape, double marginDb) const;

    bool m_nakagami = false;
    std::array<double, 2> m_breaks{};
    std::array<double, 3> m_shapes{};
    double m_meanDb = 0;
    double m_variance = 0;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_FADING_H
