// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_FUNCTION_SUITE_H
#define POWERASSIGN_FUNCTION_SUITE_H

#include "ns3/power-assignment-module.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

#include <functional>

namespace ns3::powerassign
{

/// An ns-3 test case whose body is a function.
class Case : public TestCase
{
  public:
    using Body = std::function<void(Case&)>;

    Case(const std::string& name, Body body)
        : TestCase(name),
          m_body(std::move(body))
    {
    }

    void Expect(bool holds,
                const char* condition,
                const char* file,
                int line,
                const std::string& seen = "")
    {
        if (!holds)
        {
            ReportTestFailure(condition, seen, "", "", file, line);
        }
    }

    void ExpectMention(const std::string& text, const std::string& part, const char* file, int line)
    {
        Expect(text.find(part) != std::string::npos,
               ("the text has: " + part).c_str(),
               file,
               line,
               text);
    }

    void ExpectRefusal(const std::function<void()>& action,
                       const char* cause,
                       const char* file,
                       int line)
    {
        std::string message = "(nothing was refused)";
        try
        {
            action();
        }
        catch (const Error& error)
        {
            message = error.what();
        }
        ExpectMention(message, cause, file, line);
    }

  private:
    void DoRun() override
    {
        try
        {
            m_body(*this);
        }
        catch (const Error& error)
        {
            Expect(false, "nothing is refused", __FILE__, __LINE__, error.what());
        }
        Simulator::Destroy();
    }

    Body m_body;
};

class FunctionSuite : public TestSuite
{
  public:
    FunctionSuite(const std::string& name,
                  std::initializer_list<std::pair<const char*, Case::Body>> cases)
        : TestSuite(name)
    {
        for (const auto& [title, body] : cases)
        {
            AddTestCase(new Case(title, body));
        }
    }
};

#define CASE(function)                                                                             \
    {                                                                                              \
#function, function                                                                        \
    }
#define EXPECT(condition) test.Expect(condition, #condition, __FILE__, __LINE__)
#define EXPECT_CLOSE(actual, expected, share)                                                      \
    test.Expect(std::abs((actual) - (expected)) <= std::abs((share) * (expected)),                 \
                #actual " is near " #expected,                                                     \
                __FILE__,                                                                          \
                __LINE__,                                                                          \
                std::to_string((actual) / (expected)) + " times that")
#define EXPECT_REFUSED(statement, cause)                                                           \
    test.ExpectRefusal([&] { statement; }, cause, __FILE__, __LINE__)
#define EXPECT_MENTIONS(text, part) test.ExpectMention(text, part, __FILE__, __LINE__)
#define EXPECT_FAILS(report, names)                                                                \
    test.Expect(ListFailures(report) == (names),                                                   \
                "just these fail: " names,                                                         \
                __FILE__,                                                                          \
                __LINE__,                                                                          \
                Describe(report))
#define EXPECT_PASSED(report)                                                                      \
    test.Expect((report).passed, "the audit passes", __FILE__, __LINE__, Describe(report))

inline std::string
Describe(const AuditReport& report)
{
    std::ostringstream text;
    text << report;
    return text.str();
}

/// The names of the checks that failed, each followed by a space.
inline std::string
ListFailures(const AuditReport& report)
{
    std::string names;
    for (const AuditCheck& check : report.checks)
    {
        names += check.passed ? "" : check.name + " ";
    }
    return names;
}

inline Stations
MakeField(uint32_t count, uint64_t seed = 1, uint32_t dimensions = 2)
{
    FieldOptions field;
    field.count = count;
    field.seed = seed;
    field.dimensions = dimensions;
    return GenerateField(field).stations;
}

inline constexpr std::array RADIOS{RadioKind::WIFI, RadioKind::WIFI_SPECTRUM, RadioKind::LR_WPAN};

/// Whether a count fits a binomial distribution, within four deviations.
inline bool
IsLikely(double count, double trials, double probability)
{
    return std::abs(count - trials * probability) <=
           4 * std::sqrt(trials * probability * (1 - probability));
}

/// Runs installed applications to their end, and audits them.
template <typename AnyPlan, typename Applications>
AuditReport
RunAndAudit(const NetDeviceContainer& devices,
            const AnyPlan& plan,
            const Applications& applications)
{
    EnergyAudit audit(devices);
    Simulator::Stop(applications.GetDuration());
    Simulator::Run();
    return audit.Check(plan);
}

} // namespace ns3::powerassign

#endif // POWERASSIGN_FUNCTION_SUITE_H
