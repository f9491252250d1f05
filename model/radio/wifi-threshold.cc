// SPDX-License-Identifier: GPL-2.0-only

#include "wifi-threshold.h"

#include "../common/message.h"
#include "attributes.h"

#include "ns3/error-rate-model.h"
#include "ns3/interference-helper.h"
#include "ns3/powerassign-compat.h"
#include "ns3/threshold-preamble-detection-model.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

// ns-3 has no getter for a PHY's noise figure or error model. A derived class may name the
// protected members that hold them.
struct OpenPhy : WifiPhy
{
    using WifiPhy::m_interference;
};

struct OpenInterference : InterferenceHelper
{
    using InterferenceHelper::CalculateSnr;
};

/// The least signal-to-noise ratio, in dB from `low`, at which few enough frames are lost.
double
FindNeededSnrDb(const ErrorRateModel& model,
                const WifiTxVector& txVector,
                uint32_t frameBytes,
                double frameLoss,
                double low)
{
    const auto suffices = [&](double db) {
        return model.GetChunkSuccessRate(txVector.GetMode(),
                                         txVector,
                                         std::pow(10, db / 10),
                                         8 * uint64_t{frameBytes}) >= 1 - frameLoss;
    };
    if (suffices(low))
    {
        return low;
    }
    double high = low + 100;
    while (high - low > 1e-3)
    {
        const double middle = (low + high) / 2;
        (suffices(middle) ? high : low) = middle;
    }
    return high;
}

} // namespace

double
FindWifiThresholdDbm(Ptr<WifiPhy> phy,
                     const WifiTxVector& txVector,
                     uint32_t frameBytes,
                     double frameLoss)
{
    const InterferenceHelper& interference = compat::Unwrap((*phy).*(&OpenPhy::m_interference));
    const double width = txVector.GetChannelWidth();
    const double noiseDbm =
        ToDbm(1 / compat::CalculateSnr(interference, &OpenInterference::CalculateSnr, 1, width));
    double threshold = phy->GetRxSensitivity() + std::max(0.0, 10 * std::log10(width / 20));
    if (const auto detection = GetPointerTo<PreambleDetectionModel>(phy, "PreambleDetectionModel"))
    {
        if (!DynamicCast<ThresholdPreambleDetectionModel>(detection))
        {
            Refuse(GetTypeName(detection), " has no threshold to plan for");
        }
        threshold = std::max({threshold,
                              GetDouble(detection, "MinimumRssi"),
                              noiseDbm + GetDouble(detection, "Threshold")});
    }
    return noiseDbm + FindNeededSnrDb(*interference.GetErrorRateModel(),
                                      txVector,
                                      frameBytes,
                                      frameLoss,
                                      threshold - noiseDbm);
}

} // namespace ns3::powerassign
