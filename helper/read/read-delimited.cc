// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/common/message.h"
#include "guess-columns.h"
#include "readers.h"
#include "station-builder.h"

#include <algorithm>
#include <map>

namespace ns3::powerassign
{

namespace
{

using Fields = std::vector<std::string_view>;

constexpr std::string_view DELIMITERS = "\t;|, ";
/// Titles and the header must lie within this many lines that are not empty.
constexpr size_t HEAD_LINES = 200;

/// The text after a comment's mark, if the line is a comment.
std::optional<std::string_view>
GetComment(std::string_view line)
{
    line = Trim(line);
    for (const std::string_view mark : {"#", "%", "//"})
    {
        if (StartsWith(line, mark))
        {
            return line.substr(mark.size());
        }
    }
    return std::nullopt;
}

bool
IsEmptyRow(std::string_view line)
{
    return Trim(line).find_first_not_of("\t;|, \"") == std::string_view::npos;
}

size_t
CountNumbers(const Fields& fields)
{
    return std::count_if(fields.begin(), fields.end(), [](std::string_view field) {
        return ParseLoosely(field).has_value();
    });
}

void
DropEmptyTail(Fields& fields)
{
    while (!fields.empty() && fields.back().empty())
    {
        fields.pop_back();
    }
}

/// Rejoins "x (m)" and "x [m]", which white space would make two columns.
void
JoinUnits(Fields& names)
{
    for (size_t i = names.size(); i-- > 1;)
    {
        if (StartsWith(names[i], "(") || StartsWith(names[i], "["))
        {
            names[i - 1] = {
                names[i - 1].data(),
                static_cast<size_t>(names[i].data() + names[i].size() - names[i - 1].data())};
            names.erase(names.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
}

class DelimitedReader
{
  public:
    DelimitedReader(std::string_view text, const ReadOptions& options)
        : m_text(text),
          m_options(options)
    {
        for (LineReader lines(text); m_head.size() < HEAD_LINES && lines.Next();)
        {
            if (!IsEmptyRow(lines.Get()))
            {
                m_head.emplace_back(lines.GetNumber(), lines.Get());
            }
        }
    }

    Deployment Read()
    {
        ChooseDelimiter();
        FindStart();
        StationBuilder builder(ChooseColumns(), m_options, m_delimiter == ';');
        builder.UnescapeIds();
        size_t rows = 0;
        const size_t comments = ForEachRow([&](size_t line, const Fields& fields) {
            builder.Add(line, fields);
            ++rows;
        });
        if (m_statedCount && m_statedCount->second != static_cast<double>(rows))
        {
            Refuse("line ",
                   m_statedCount->first,
                   " has one number, which is neither a position nor the count of the ",
                   rows,
                   " rows");
        }
        const std::map<char, const char*> names{{'\t', "tab"},
                                                {';', "semicolon"},
                                                {'|', "bar"},
                                                {',', "comma"},
                                                {' ', "space"}};
        return builder.Finish(Message(
            names.at(m_delimiter),
            "-separated text",
            m_titles + comments > 0
                ? Message(" (", m_titles, " title and ", comments, " comment lines skipped)")
                : ""));
    }

  private:
    /// The one that makes the most rows with two numbers, and then the fewest words.
    void ChooseDelimiter()
    {
        std::pair<size_t, ptrdiff_t> best{0, PTRDIFF_MIN};
        Fields fields;
        for (const char delimiter : DELIMITERS)
        {
            std::pair<size_t, ptrdiff_t> score{0, 0};
            for (const auto& [number, line] : m_head)
            {
                if (GetComment(line) || !SplitFields(line, delimiter, fields))
                {
                    continue;
                }
                if (const size_t numbers = CountNumbers(fields); numbers >= 2)
                {
                    ++score.first;
                    score.second -= static_cast<ptrdiff_t>(fields.size() - numbers);
                }
                else if (delimiter != ' ' && IsHeader(fields, m_options.columns))
                {
                    score.first += HEAD_LINES;
                }
            }
            // With no numbers anywhere, white space makes for the plainest message.
            if (score > best || (score == best && score.first == 0))
            {
                best = score;
                m_delimiter = delimiter;
            }
        }
    }

    Fields Split(std::string_view line) const
    {
        Fields fields;
        SplitFields(line.substr(0, m_delimiter == ' ' ? line.find(" # ") : line.size()),
                    m_delimiter,
                    fields);
        DropEmptyTail(fields);
        return fields;
    }

    /// Finds the header, if there is one, and the first row of data.
    void FindStart()
    {
        const auto data = std::find_if(m_head.begin(), m_head.end(), [&](const auto& entry) {
            return !GetComment(entry.second) && CountNumbers(Split(entry.second)) >= 2;
        });
        const Fields sample = data == m_head.end() ? Fields() : Split(data->second);
        if (FindHeader(sample.size()))
        {
            return;
        }
        for (const auto& [number, line] : m_head)
        {
            if (GetComment(line))
            {
                continue;
            }
            const Fields fields = Split(line);
            const size_t numbers = CountNumbers(fields);
            m_firstLine = number;
            m_width = sample.empty() ? fields.size() : sample.size();
            if (fields.size() == 1 && numbers == 1 && !m_statedCount && !sample.empty())
            {
                m_statedCount = {number, *ParseLoosely(fields[0])};
                continue;
            }
            // A line that starts with a number, or is one word short of a row, is a bad row.
            if (sample.empty() || numbers >= 2 ||
                (numbers == 1 && (ParseLoosely(fields[0]) ||
                                  (fields.size() == sample.size() && CountNumbers(sample) == 2))))
            {
                return;
            }
            if (numbers == 0 && fields.size() == sample.size() && m_delimiter != ' ')
            {
                if (m_options.columns.empty())
                {
                    Refuse("line ",
                           number,
                           ": the header ",
                           Quote(line),
                           " names neither x and y nor latitude and longitude; give --columns");
                }
                m_header = fields;
            }
            ++m_titles;
        }
        Refuse("there are no stations");
    }

    bool FindHeader(size_t width)
    {
        for (const auto& [number, line] : m_head)
        {
            const auto comment = GetComment(line);
            // A first column called "#" is a name, not a comment's mark.
            const bool marked =
                comment && (m_delimiter == ' ' || !StartsWith(*comment, {&m_delimiter, 1}));
            Fields names = Split(marked ? *comment : line);
            if (m_delimiter == ' ')
            {
                JoinUnits(names);
            }
            // Prose may mention x and y too, so in a comment or between spaces the count must fit.
            const bool fits =
                (!comment && m_delimiter != ' ') || names.size() == width || width == 0;
            if (fits && CountNumbers(names) < 2 && IsHeader(names, m_options.columns))
            {
                m_header = names;
                m_width = names.size();
                m_firstLine = number + 1;
                m_headerLine = number;
                if (!comment)
                {
                    break;
                }
            }
            else if (!comment && (m_headerLine != 0 ||
                                  (names.size() >= 2 && names.size() == CountNumbers(names))))
            {
                break;
            }
        }
        m_titles = m_headerLine == 0
                       ? 0
                       : std::count_if(m_head.begin(), m_head.end(), [&](const auto& entry) {
                             return entry.first < m_headerLine && !GetComment(entry.second);
                         });
        return m_headerLine != 0;
    }

    Columns ChooseColumns()
    {
        if (!m_header.empty() || !m_options.columns.empty())
        {
            m_freeWidth = m_header.empty() && m_delimiter == ' ' &&
                          SplitList(m_options.columns).size() < m_width;
            Columns columns = ColumnsFromHeader(m_header, m_options.columns);
            m_idFirst = columns.id == 0U;
            return columns;
        }
        ColumnGuesser guesser;
        ForEachRow([&](size_t, const Fields& fields) { guesser.Add(fields); });
        return guesser.Decide();
    }

    /// Returns the number of comments.
    template <typename Visit>
    size_t ForEachRow(const Visit& visit) const
    {
        size_t comments = 0;
        Fields fields;
        for (LineReader lines(m_text); lines.Next();)
        {
            const size_t line = lines.GetNumber();
            if (const auto comment = GetComment(lines.Get()); comment && line != m_headerLine)
            {
                ++comments;
                if (m_idFirst && line >= m_firstLine && !StartsWith(*comment, " ") &&
                    Split(*comment).size() == m_width && CountNumbers(Split(*comment)) >= 2)
                {
                    Refuse("line ",
                           line,
                           " may be a comment or a station whose id starts with a comment's mark; "
                           "put a space after the mark, or the id in quotes");
                }
                continue;
            }
            if (line < m_firstLine || IsEmptyRow(lines.Get()))
            {
                continue;
            }
            for (int joined = 0; !SplitFields(lines.Get(), m_delimiter, fields); ++joined)
            {
                if (joined == 100 || !lines.Extend())
                {
                    Refuse("line ", line, ": a quote is never closed");
                }
            }
            DropEndComment(fields);
            const size_t written = fields.size();
            DropEmptyTail(fields);
            if (!m_freeWidth && (fields.size() > m_width || written < m_width))
            {
                Refuse("line ",
                       line,
                       " has ",
                       fields.size(),
                       fields.size() == 1 ? " field where " : " fields where ",
                       m_width,
                       " are expected: ",
                       Quote(lines.Get()));
            }
            visit(line, fields);
        }
        return comments;
    }

    void DropEndComment(Fields& fields) const
    {
        if (m_delimiter == ' ' && fields.size() > m_width && StartsWith(fields[m_width], "#"))
        {
            fields.resize(m_width);
        }
        else if (const size_t mark = fields.back().find(" #");
                 mark != std::string_view::npos &&
                 ParseLoosely(Trim(fields.back().substr(0, mark))))
        {
            fields.back() = Trim(fields.back().substr(0, mark));
        }
    }

    std::string_view m_text;
    const ReadOptions& m_options;
    std::vector<std::pair<size_t, std::string_view>> m_head;
    char m_delimiter = ' ';
    Fields m_header;
    size_t m_headerLine = 0;
    size_t m_firstLine = 0;
    size_t m_width = 0;
    bool m_freeWidth = false; ///< The user named only the leading columns.
    bool m_idFirst = false;
    size_t m_titles = 0;
    std::optional<std::pair<size_t, double>> m_statedCount; ///< With its line.
};

} // namespace

Deployment
ReadDelimited(std::string_view text, const ReadOptions& options)
{
    return DelimitedReader(text, options).Read();
}

} // namespace ns3::powerassign
