// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_FUNCTION_SUITE_H
#define POWERASSIGN_FUNCTION_SUITE_H

#include "ns3/power-assignment-module.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

#include <array>
#include <charconv>
#include <functional>
#include <sstream>

namespace ns3::powerassign
{

/// Whether Probe<Value> is a valid type.
template <template <typename> class Probe, typename Value, typename = void>
inline constexpr bool SUPPORTS = false;
template <template <typename> class Probe, typename Value>
inline constexpr bool SUPPORTS<Probe, Value, std::void_t<Probe<Value>>> = true;

template <typename Value>
using AsNamed = decltype(ToString(std::declval<Value>()));
template <typename Value>
using AsOptional = decltype(std::declval<Value>().has_value());
template <typename Value>
using AsPair = decltype(std::declval<Value>().second);
template <typename Value>
using AsRange = decltype(std::declval<Value>().begin());
template <typename Value>
using AsStreamed = decltype(std::declval<std::ostream&>() << std::declval<const Value&>());

/// A value for a failure's message. Unequal numbers never look the same.
template <typename Value>
std::string
Show(const Value& value)
{
    if constexpr (std::is_same_v<Value, bool>)
    {
        return value ? "true" : "false";
    }
    else if constexpr (std::is_arithmetic_v<Value>)
    {
        std::array<char, 32> text{};
        return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
    }
    else if constexpr (SUPPORTS<AsNamed, Value>)
    {
        return ToString(value);
    }
    else if constexpr (std::is_enum_v<Value>)
    {
        return Show(static_cast<int64_t>(value));
    }
    else if constexpr (std::is_convertible_v<Value, std::string_view>)
    {
        return std::string("'").append(value).append("'");
    }
    else if constexpr (std::is_same_v<Value, Time>)
    {
        return Show(value.GetNanoSeconds()) + " ns";
    }
    else if constexpr (std::is_same_v<Value, std::nullopt_t>)
    {
        return "none";
    }
    else if constexpr (SUPPORTS<AsOptional, Value>)
    {
        return value ? Show(*value) : "none";
    }
    else if constexpr (SUPPORTS<AsPair, Value>)
    {
        return Show(value.first) + ": " + Show(value.second);
    }
    else if constexpr (SUPPORTS<AsRange, Value>)
    {
        std::string text = "{";
        for (const auto& element : value)
        {
            text.append(text.size() > 1 ? ", " : "").append(Show(element));
        }
        return text + '}';
    }
    else if constexpr (SUPPORTS<AsStreamed, Value>)
    {
        std::ostringstream text;
        text << value;
        return text.str();
    }
    else
    {
        return "(unprintable)";
    }
}

/// A comparison's result, with both sides if it failed.
struct Compared
{
    bool holds;
    std::string left{};
    std::string right{};

    explicit operator bool() const
    {
        return holds;
    }
};

// A literal such as 3 reaches these operators as a signed variable.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-compare"
#define COMPARE_BY(op)                                                                             \
    template <typename Right>                                                                      \
    Compared operator op(const Right& right) const                                                 \
    {                                                                                              \
        return left op right ? Compared{true} : Compared{false, Show(left), Show(right)};          \
    }

template <typename Left>
struct LeftSide
{
    const Left& left;

    COMPARE_BY(==)
    COMPARE_BY(!=)
    COMPARE_BY(<)
    COMPARE_BY(<=)
    COMPARE_BY(>)
    COMPARE_BY(>=)

    explicit operator bool() const
    {
        return static_cast<bool>(left);
    }
};

#undef COMPARE_BY
#pragma GCC diagnostic pop

/// In `TakeLeft() << a + b == c`, the shift binds after the sum and before the comparison.
struct TakeLeft
{
    template <typename Left>
    LeftSide<Left> operator<<(const Left& left) const
    {
        return {left};
    }
};

#ifdef __clang__
#pragma clang diagnostic ignored "-Woverloaded-shift-op-parentheses"
#endif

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

    /// Later failures print this too, to say which turn of a loop they are in.
    void SetContext(std::string context)
    {
        m_context = std::move(context);
    }

    bool Expect(const Compared& result, const char* condition, const char* file, int line)
    {
        if (!result.holds)
        {
            ReportTestFailure(condition, result.left, result.right, m_context, file, line);
        }
        return result.holds;
    }

    template <typename Holds>
    bool Expect(const Holds& holds,
                const char* condition,
                const char* file,
                int line,
                const std::string& seen = "false")
    {
        return Expect(Compared{static_cast<bool>(holds), seen}, condition, file, line);
    }

    void ExpectWithin(double actual,
                      double expected,
                      double tolerance,
                      const char* condition,
                      const char* file,
                      int line)
    {
        Expect(Compared{std::abs(actual - expected) <= tolerance,
                        Show(actual),
                        Show(expected) + " +- " + Show(tolerance)},
               condition,
               file,
               line);
    }

    void ExpectClose(double actual,
                     double expected,
                     double share,
                     const char* condition,
                     const char* file,
                     int line)
    {
        ExpectWithin(actual, expected, std::abs(share * expected), condition, file, line);
    }

    /// The count must fit a binomial distribution, within four deviations.
    void ExpectLikely(double count, double trials, double probability, const char* file, int line)
    {
        const double mean = trials * probability;
        ExpectWithin(count,
                     mean,
                     4 * std::sqrt(mean * (1 - probability)),
                     "the count is likely",
                     file,
                     line);
    }

    void ExpectFailures(const AuditReport& report, const char* names, const char* file, int line)
    {
        Expect(Compared{ListFailures(report) == names, Describe(report), names},
               "just these checks fail",
               file,
               line);
    }

    void ExpectPassed(const AuditReport& report, const char* file, int line)
    {
        Expect(report.passed, "the audit passes", file, line, Describe(report));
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
        catch (const std::exception& error)
        {
            Expect(false, "nothing is thrown", __FILE__, __LINE__, error.what());
        }
        Simulator::Destroy();
    }

    Body m_body;
    std::string m_context;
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
/// Prints both sides of one comparison, so give each part of an `a && b` its own. Returns whether
/// it held.
#define EXPECT(...) test.Expect(TakeLeft() << __VA_ARGS__, #__VA_ARGS__, __FILE__, __LINE__)
#define EXPECT_CLOSE(actual, expected, share)                                                      \
    test.ExpectClose(actual, expected, share, #actual " is near " #expected, __FILE__, __LINE__)
#define EXPECT_LIKELY(count, trials, probability)                                                  \
    test.ExpectLikely(count, trials, probability, __FILE__, __LINE__)
#define EXPECT_REFUSED(statement, cause)                                                           \
    test.ExpectRefusal([&] { statement; }, cause, __FILE__, __LINE__)
#define EXPECT_MENTIONS(text, part) test.ExpectMention(text, part, __FILE__, __LINE__)
#define EXPECT_FAILS(report, names) test.ExpectFailures(report, names, __FILE__, __LINE__)
#define EXPECT_PASSED(report) test.ExpectPassed(report, __FILE__, __LINE__)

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
