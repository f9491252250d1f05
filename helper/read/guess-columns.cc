// SPDX-License-Identifier: GPL-2.0-only

#include "guess-columns.h"

#include "../../model/common/message.h"
#include "text.h"

#include <algorithm>
#include <cmath>

namespace ns3::powerassign
{

namespace
{

[[noreturn]] void
RefuseThreeColumns(const std::string& cause)
{
    Refuse("the three columns may be id x y or x y z: ",
           cause,
           "; give --columns=id,x,y or --columns=x,y,z");
}

Columns
Explain(const std::string& spec, const std::string& reason)
{
    Columns columns = ColumnsFromList(spec);
    std::string names = spec;
    std::replace(names.begin(), names.end(), ',', ' ');
    columns.description = "columns " + names + (reason.empty() ? "" : ", as " + reason);
    return columns;
}

} // namespace

std::optional<double>
ParseLoosely(std::string_view text)
{
    const auto value = ParseNumber(text);
    const size_t mark = text.find_last_of(".,");
    if (value || mark == std::string_view::npos || mark == 0 || mark + 1 == text.size())
    {
        return value;
    }
    std::string plain(text.substr(0, mark));
    // Whatever the other mark is, it can only group thousands.
    plain.erase(std::remove(plain.begin(), plain.end(), text[mark] == ',' ? '.' : ','),
                plain.end());
    return ParseNumber(plain.append(".").append(text.substr(mark + 1)));
}

void
ColumnGuesser::Add(const std::vector<std::string_view>& fields)
{
    if (m_rows == 0)
    {
        m_columns.resize(fields.size());
    }
    for (size_t i = 0; i < std::min(fields.size(), m_columns.size()); ++i)
    {
        Evidence& column = m_columns[i];
        const auto value = ParseLoosely(fields[i]);
        column.texts += value ? 0 : 1;
        if (!value)
        {
            continue;
        }
        column.fractions += *value != std::trunc(*value) ? 1 : 0;
        column.first = m_rows == 0 ? *value : column.first;
        column.step = m_rows == 1 ? *value - column.last : column.step;
        column.even = column.even && (m_rows < 2 || *value - column.last == column.step);
        column.last = *value;
        if (i == 0 && *value >= 0 && *value == std::trunc(*value))
        {
            m_leading.push_back(*value);
        }
    }
    ++m_rows;
}

std::string
ColumnGuesser::FindReasonForIds()
{
    const Evidence& head = m_columns[0];
    if (m_leading.size() + head.texts < m_rows || m_leading.size() < 2)
    {
        return "";
    }
    const auto others = [&](const auto& test) {
        return static_cast<int>(test(m_columns[1])) + static_cast<int>(test(m_columns[2]));
    };
    if (head.even && head.step == 1 && head.first <= 1)
    {
        const bool still = others([](const Evidence& c) { return c.even && c.step == 0; }) == 2;
        if (still &&
            (head.first == 0 || others([](const Evidence& c) { return c.first == 0; }) == 2))
        {
            return "";
        }
        const bool straight =
            head.first == 0 && others([](const Evidence& c) { return c.even; }) == 2;
        if (straight && others([](const Evidence& c) { return c.first == 0 && c.step == 1; }) > 0)
        {
            return "";
        }
        if (still || straight)
        {
            RefuseThreeColumns("the first counts up, but so would x along a straight line");
        }
        return Message("the first counts up from ", head.first);
    }
    const bool ascending = std::is_sorted(m_leading.begin(), m_leading.end());
    std::sort(m_leading.begin(), m_leading.end());
    const auto rows = static_cast<double>(m_rows);
    const auto distinct =
        static_cast<double>(std::unique(m_leading.begin(), m_leading.end()) - m_leading.begin());
    const double span = m_leading[static_cast<size_t>(distinct) - 1] - m_leading[0] + 1;
    // A few repeats among row numbers are a fault to report, not a sign of coordinates.
    if (m_rows < 4 || distinct < 0.75 * rows)
    {
        return "";
    }
    if (span <= rows && m_leading[0] <= 1 && (ascending || distinct >= rows - 1))
    {
        return "the first numbers the rows";
    }
    if (distinct < rows)
    {
        return "";
    }
    const bool fractional = others([](const Evidence& c) { return c.fractions > 0; }) > 0;
    if (fractional && span <= 2 * rows)
    {
        return "the first alone has whole numbers, all different and close together";
    }
    if (m_rows >= 8 && (fractional || (ascending && span <= 2 * rows)))
    {
        RefuseThreeColumns(
            "the first has whole numbers that all differ, but they do not number the rows");
    }
    return "";
}

Columns
ColumnGuesser::Decide()
{
    const size_t count = m_columns.size();
    // A stray word in a column of numbers is a bad row, which the reader will name.
    const auto isText = [&](const Evidence& column) { return 2 * column.texts > m_rows; };
    const size_t text =
        std::find_if(m_columns.begin(), m_columns.end(), isText) - m_columns.begin();
    if (count <= 2)
    {
        return Explain("x,y", "");
    }
    if (count <= 4 && text < count && (text == 0 || (text == count - 1 && m_rows > 1)))
    {
        const std::string axes = count == 3 ? "x,y" : "x,y,z";
        return Explain(text == 0 ? "id," + axes : axes + ",id", "one column is text");
    }
    if (count == 3)
    {
        const std::string reason = FindReasonForIds();
        return reason.empty() ? Explain("x,y,z", "nothing marks the first as ids")
                              : Explain("id,x,y", reason);
    }
    if (count == 4 && m_leading.size() + m_columns[0].texts == m_rows)
    {
        return Explain("id,x,y,z", "the first has whole numbers");
    }
    Refuse(
        "there are ",
        count,
        " columns and no header that names x and y; say which is which, as in --columns=id,x,y,-");
}

} // namespace ns3::powerassign
