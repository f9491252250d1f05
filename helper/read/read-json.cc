// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/common/message.h"
#include "json-limits.h"
#include "readers.h"
#include "station-builder.h"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace ns3::powerassign
{

namespace
{

/// Lets the parser's position be seen from outside, for line numbers.
struct Cursor
{
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char& operator*() const
    {
        return *at;
    }

    Cursor& operator++()
    {
        *line += *at++ == '\n' ? 1 : 0;
        return *this;
    }

    bool operator==(const Cursor& other) const
    {
        return at == other.at;
    }

    bool operator!=(const Cursor& other) const
    {
        return at != other.at;
    }

    const char* at;
    size_t* line;
};

/// Finds the one array whose elements have coordinates, and flattens each element into a row.
/// It holds one element at a time, so files of any length fit.
class RecordReader : public nlohmann::json_sax<nlohmann::json>
{
  public:
    explicit RecordReader(const ReadOptions& options)
        : m_options(options)
    {
    }

    Deployment Read(std::string_view text)
    {
        nlohmann::json::sax_parse(Cursor{text.data(), &m_line},
                                  Cursor{text.data() + text.size(), &m_line},
                                  this,
                                  nlohmann::json::input_format_t::json,
                                  true,
                                  true);
        if (!m_builder)
        {
            Refuse("the JSON holds no array of records with x and y, or latitude and longitude; "
                   "name the keys as in --columns=x=KEY,y=KEY");
        }
        const bool geographic =
            m_crs.empty() || EndsWith(m_crs, "CRS84") || EndsWith(m_crs, ":4326");
        if (m_geoJson && !geographic && m_options.columns.empty())
        {
            Refuse("the crs is ",
                   Quote(m_crs),
                   ", not WGS 84; if its coordinates are metres, give --columns=x=lon,y=lat");
        }
        return m_builder->Finish(m_geoJson ? "GeoJSON points" : "JSON records");
    }

    bool null() override
    {
        return Take("");
    }

    bool boolean(bool value) override
    {
        return Take(value ? "true" : "false");
    }

    bool number_integer(number_integer_t value) override
    {
        return Take(std::to_string(value));
    }

    bool number_unsigned(number_unsigned_t value) override
    {
        return Take(std::to_string(value));
    }

    bool number_float(number_float_t, const string_t& text) override
    {
        return Take(text);
    }

    bool string(string_t& text) override
    {
        return Take(Trim(text));
    }

    bool binary(binary_t&) override
    {
        return false;
    }

    bool start_object(size_t) override
    {
        return Open(false);
    }

    bool start_array(size_t) override
    {
        return Open(true);
    }

    bool end_object() override
    {
        return Close();
    }

    bool end_array() override
    {
        return Close();
    }

    bool key(string_t& text) override
    {
        m_path.back().key = ToLower(Trim(text));
        return true;
    }

    bool parse_error(size_t, const std::string&, const nlohmann::json::exception& error) override
    {
        Refuse("line ", m_line, ": not valid JSON: ", DescribeJsonError(error.what()));
    }

  private:
    struct Level
    {
        bool isArray;
        std::string key;
        size_t index = 0;
    };

    bool IsInRecord() const
    {
        return m_listDepth > 0 && m_path.size() > m_listDepth;
    }

    bool Open(bool isArray)
    {
        if (m_path.size() == MAX_JSON_DEPTH)
        {
            Refuse("line ", m_line, ": JSON nested deeper than the limit of ", MAX_JSON_DEPTH);
        }
        if (m_listDepth > 0 && m_path.size() == m_listDepth)
        {
            m_record.clear();
            m_recordLine = m_line;
            m_geometry.reset();
        }
        m_path.push_back({isArray, ""});
        if (isArray && m_listDepth == 0)
        {
            m_listDepth = m_path.size();
            m_listHasStations = false;
            m_unusedLine = 0;
        }
        return true;
    }

    bool Close()
    {
        m_path.pop_back();
        if (m_path.size() < m_listDepth)
        {
            m_listDepth = 0;
        }
        else if (m_listDepth > 0 && m_path.size() == m_listDepth)
        {
            EndRecord();
        }
        if (!m_path.empty())
        {
            ++m_path.back().index;
        }
        return true;
    }

    bool Take(std::string_view value)
    {
        if (IsInRecord())
        {
            TakeField(value);
        }
        else if (m_listDepth > 0)
        {
            NoteUnused(m_line);
        }
        else if (m_path.size() == 3 && m_path[0].key == "crs" && m_path[2].key == "name")
        {
            m_crs = value;
        }
        if (!m_path.empty())
        {
            ++m_path.back().index;
        }
        return true;
    }

    void TakeField(std::string_view value)
    {
        const Level& level = m_path.back();
        const std::string& top = m_path[m_listDepth].key;
        const std::string& parent = m_path[m_path.size() - 2].key;
        const bool inGeometry = top == "geometry";
        if (inGeometry && (level.key == "type" || level.key == "geometry"))
        {
            m_geometry = value;
        }
        else if (!level.isArray)
        {
            m_record.push_back({level.key, std::string(value), top == "properties"});
        }
        else if (level.index < 3 && inGeometry && parent == "coordinates")
        {
            m_record.push_back(
                {std::array{"lon", "lat", "alt"}[level.index], std::string(value), false});
        }
        else if (m_path.size() == m_listDepth + 1 || parent == "position" || parent == "pos" ||
                 parent == "coordinates" || parent == "xyz")
        {
            if (level.index == 3)
            {
                Refuse("line ", m_line, ": a position has more than three numbers");
            }
            m_record.push_back({std::array{"x", "y", "z"}[level.index], std::string(value), false});
        }
    }

    /// An element with no position is a fault only in the array that holds the stations.
    void NoteUnused(size_t line)
    {
        m_unusedLine = m_unusedLine == 0 ? line : m_unusedLine;
        if (m_listHasStations)
        {
            Refuse("line ", m_unusedLine, ": this element has no position");
        }
    }

    void EndRecord()
    {
        if (m_geometry && *m_geometry != "Point")
        {
            Refuse("line ",
                   m_recordLine,
                   ": the feature's geometry is ",
                   m_geometry->empty() ? "missing" : Quote(*m_geometry),
                   ", not a Point");
        }
        // A feature's geometry outranks any coordinates among its properties.
        std::stable_partition(m_record.begin(), m_record.end(), [](const Field& field) {
            return !field.isProperty;
        });
        if (!m_listHasStations && !StartStations())
        {
            NoteUnused(m_recordLine);
            return;
        }
        m_row.assign(m_names.size(), {});
        for (auto field = m_record.rbegin(); field != m_record.rend(); ++field)
        {
            const size_t column =
                std::find(m_names.begin(), m_names.end(), field->name) - m_names.begin();
            if (column < m_row.size() &&
                !(m_geometry && field->isProperty && column != m_id && m_options.columns.empty()))
            {
                m_row[column] = field->value;
            }
            else if (field->name == "z" && m_options.columns.empty() && !m_geometry)
            {
                Refuse("line ", m_recordLine, ": this record has z, but the first has none");
            }
        }
        m_builder->Add(m_recordLine, m_row);
    }

    bool StartStations()
    {
        std::vector<std::string_view> names;
        for (const Field& field : m_record)
        {
            const bool isCoordinate = NamesCoordinate(field.name);
            if (!(m_geometry && field.isProperty && isCoordinate && m_options.columns.empty()) &&
                std::count(names.begin(), names.end(), field.name) == 0)
            {
                names.push_back(field.name);
            }
        }
        if (!IsHeader(names, m_options.columns))
        {
            return false;
        }
        if (m_builder)
        {
            Refuse("line ", m_recordLine, ": a second array with positions; keep one to a file");
        }
        m_listHasStations = true;
        if (m_unusedLine != 0)
        {
            NoteUnused(m_unusedLine);
        }
        // Keys have no order, so none is an id for being first.
        Columns columns = ColumnsFromHeader(names, m_options.columns);
        if (columns.idIsGuess)
        {
            columns.id.reset();
            columns.description.erase(
                0,
                columns.description.find(columns.degrees ? "lon = " : "x = "));
        }
        m_names.assign(names.begin(), names.end());
        m_id = columns.id;
        m_geoJson = m_geometry.has_value();
        m_builder.emplace(columns, m_options);
        return true;
    }

    struct Field
    {
        std::string name;
        std::string value;
        bool isProperty;
    };

    const ReadOptions& m_options;
    size_t m_line = 1;
    std::vector<Level> m_path;
    size_t m_listDepth = 0; ///< Of the outermost open array, or 0.
    bool m_listHasStations = false;
    size_t m_unusedLine = 0;
    std::vector<Field> m_record;
    size_t m_recordLine = 0;
    std::optional<std::string> m_geometry;
    std::string m_crs;
    bool m_geoJson = false;
    std::vector<std::string> m_names;
    std::optional<size_t> m_id;
    std::vector<std::string_view> m_row;
    std::optional<StationBuilder> m_builder;
};

} // namespace

Deployment
ReadJsonPositions(std::string_view text, const ReadOptions& options)
{
    return RecordReader(options).Read(text);
}

} // namespace ns3::powerassign
