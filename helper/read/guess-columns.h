// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_GUESS_COLUMNS_H
#define POWERASSIGN_GUESS_COLUMNS_H

#include "columns.h"

#include <cstdint>

namespace ns3::powerassign
{

/// Watches the rows of a table with no header, and then says what its columns are.
class ColumnGuesser
{
  public:
    void Add(const std::vector<std::string_view>& fields);
    /// Throws Error, naming --columns, where the evidence is not clear.
    Columns Decide();

  private:
    struct Evidence
    {
        size_t texts = 0;
        size_t fractions = 0;
        double first = 0;
        double last = 0;
        double step = 0;
        bool even = true; ///< It rises or falls by one fixed step.
    };

    /// Why the first of three columns holds ids, or nothing if it holds x.
    std::string FindReasonForIds();

    size_t m_rows = 0;
    std::vector<Evidence> m_columns;
    std::vector<double> m_leading; ///< The first column, while it is whole numbers from 0.
};

/// A number with either decimal mark.
std::optional<double> ParseLoosely(std::string_view text);

} // namespace ns3::powerassign

#endif // POWERASSIGN_GUESS_COLUMNS_H
