// SPDX-License-Identifier: GPL-2.0-only

#include "positions-checks.h"

namespace ns3::powerassign
{

namespace
{

TEST(Positions, ResavedFormsReadTheSame)
{
    for (
        const char* text :
        {"id,x,y\na,1.5,2\nb,-3,4\n",
         "a 1.5 2\r\nb -3 4",
         "\uFEFFID,X,Y\ra,1.5,2\rb,-3,4\r",
         "Y;Node ID;X\n2;a;1,5\n;;\n4;b;-3\n",
         "Site survey, May 2024\n\nname\tx (cm)\ty (cm)\tnote\na\t150\t200\t\nb\t-300\t400\tok\n",
         "# made by hand\n# id x y\na 1.5 2 # corner\n\nb \u22123 +4\n",
         "sep=,\n\"id\",\"pos_x\",\"posY\",\n\"a\",\"1,5\",\"2\",\n\"b\", \"-3\", \"4\",\n",
         "id x [km] y [km]\na 0.0015 0.002\nb -3e-3 4e-3\n",
         "id,note,x,y\na,\"two\nlines\",1.5,2\nb,\"\"\"\",-3,4\n",
         R"([{"id": "a", "x": "1.5", "y": 2}, {"y": 4, "x": -3, "id": "b"}])",
         R"({"tags": [1], "nodes": [{"name": "a", "position": [1.5, 2]}, {"name": "b", "position": [-3, 4]}]})"})
    {
        EXPECT_EQ(Read(text), "a:1.5,2,0 b:-3,4,0") << text;
    }
}

TEST(Positions, DecodesOtherEncodings)
{
    EXPECT_EQ(Read("id,x,y\nZ\xFCrich \x80,1,2\n"), "Zürich €:1,2,0");
    EXPECT_EQ(Read("id,x,y\nGen\u00E8ve,1,2\nZ\xFCrich,3,4\n"), "Genève:1,2,0 Zürich:3,4,0");
    const std::string cyrillic = "id,x,y\n\xCC\xEE\xF1\xEA\xE2\xE0,1,2\n";
    EXPECT_REFUSED(Read(cyrillic), "ReadOptions::encoding");
    EXPECT_EQ(Read(cyrillic, {"", "", "", 2, "cp1251"}), "Москва:1,2,0");
    EXPECT_REFUSED(Read(cyrillic, {"", "", "", 2, "klingon"}), "klingon");
    std::string little = "\xFF\xFE";
    std::string big;
    for (const char16_t unit : std::u16string(u"id,x,y\n\U0001F4E1,1,2\n"))
    {
        little += {static_cast<char>(unit & 0xFF), static_cast<char>(unit >> 8)};
        big += {static_cast<char>(unit >> 8), static_cast<char>(unit & 0xFF)};
    }
    EXPECT_EQ(Read(little), "\U0001F4E1:1,2,0");
    EXPECT_EQ(Read(big), "\U0001F4E1:1,2,0");
}

TEST(Positions, DecidesThreeColumnsOnlyOnEvidence)
{
    EXPECT_EQ(Read("1 5 6\n2 7 1\n3 0 0\n"), "1:5,6,0 2:7,1,0 3:0,0,0");
    EXPECT_EQ(Read("1.5 5 6\n2 7 1\n"), "0:1.5,5,6 1:2,7,1");
    EXPECT_EQ(Read("0 0 0\n1 0 0\n2 0 0\n"), "0:0,0,0 1:1,0,0 2:2,0,0");
    EXPECT_EQ(Read("0 0 0\n1 0 1\n0 1 0\n1 1 1\n"), "0:0,0,0 1:1,0,1 2:0,1,0 3:1,1,1");
    EXPECT_REFUSED(Read("1 5 5\n2 5 5\n3 5 5\n"), "ReadOptions::columns");
    EXPECT_EQ(Read("1 5 5\n2 5 5\n", Options("id,x,y")), "1:5,5,0 2:5,5,0");
    EXPECT_EQ(Read("1 5 6\n2 7 1\n", Options("x,y,z")), "0:1,5,6 1:2,7,1");
    EXPECT_EQ(Read("a,b,c\n1,2,3\n", Options("y=A,x=c", "km")), "0:3000,1000,0");
}

TEST(Positions, NamesTheLineOfABadRow)
{
    const std::vector<std::pair<const char*, const char*>> cases{
        {"1 2\n3 oops\n5 6\n", "line 2: y is not a number: 'oops'"},
        {"oops 2\n3 4\n5 6\n", "line 1"},
        {"1 oops 2\n2 3 4\n3 5 9\n", "line 1"},
        {"1 2\nnan 4\n", "line 2: x is not finite"},
        {"1 2\n3 1e999\n", "line 2: y is not finite"},
        {"1 2\n3 4 5\n", "line 2 has 3 fields"},
        {"1 2\n3 4\nthe end\n", "line 3"},
        {"x,y\n1,\n", "line 2: y is missing"},
        {"7\n1 2\n", "line 1"},
        {"id,x,y\na,1,2\nb,1,2\na,3,4\n", "line 4: id 'a' is repeated from line 2"},
        {"1 0.5 2\n2 7 1\n3 2 2\n3 4 4\n5 1 9\n", "line 4: id '3' is repeated"},
        {"1 2\n1e200 4\n", "line 2: the coordinate 1e+200"},
        {"lat,lon\n95,1\n", "line 2"},
        {"id,x,y\na,1,2\nTotal,1,2\n", "line 3: the last row"},
        {"id,x,y\n#1,2,3\n", "line 2 may be a comment"},
        {"x,y\n\"1,2\n", "line 2: a quote"},
        {"[{\"x\": 1, \"y\": 2},\n{\"x\": 1}]", "line 2: this element has no position"},
        {"[{\"a\": 1},\n{\"x\": 1, \"y\": 2}]", "line 1: this element has no position"},
        {"[{\"x\": 1,\n\"y\": }]", "line 2: not valid JSON"}};
    for (const auto& bad : cases)
    {
        EXPECT_REFUSED(Read(bad.first), bad.second);
    }
}

TEST(Positions, NamesTheOptionThatSettlesADoubt)
{
    EXPECT_REFUSED(Read("x\ty\n1,234\t5\n"), "ReadOptions::decimal");
    EXPECT_REFUSED(Read("x;y\n1,5;2.500\n"), "ReadOptions::decimal");
    EXPECT_EQ(Read("x;y\n1,5;2.500\n", Options("", "", "comma")), "0:1.5,2500,0");
    EXPECT_EQ(Read("x\ty\n1,234\t5\n", Options("", "", "point")), "0:1234,5,0");
    EXPECT_REFUSED(Read("time,heat\n1,2\n"), "ReadOptions::columns");
    EXPECT_REFUSED(Read("x,y,lat,lon\n1,2,3,4\n"), "ReadOptions::columns=lat=lat,lon=lon");
    EXPECT_REFUSED(Read("x (km),y\n1,2\n"), "ReadOptions::unit");
    EXPECT_REFUSED(Read("x (px),y (px)\n1,2\n"), "'px'");
}

TEST(Positions, RefusesPastItsLimits)
{
    EXPECT_REFUSED(Read(std::string(MAX_LINE_BYTES + 1, '1')), "limit");
    EXPECT_REFUSED(Read(std::string(100'000, '[')), "nested");
    EXPECT_REFUSED(Read(" \n"), "empty");
    EXPECT_REFUSED(Read("x,y\n"), "no stations");
}

TEST(Positions, ReadsTsplibAndMobilityFiles)
{
    const std::string head =
        "NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n";
    EXPECT_EQ(Read(head + " 1 1e1 2\n 2 3 4\nEOF\n"), "1:10,2,0 2:3,4,0");
    EXPECT_REFUSED(Read(head + " 1 1 2\n"), "DIMENSION");
    EXPECT_REFUSED(Read("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1 0\n"),
                   "no coordinates");
    const std::string ns2 = "$node_(1) set X_ 3\n$node_(1) set Y_ 4\n$node_(0) set Y_ 2\n$node_(0) "
                            "set X_ 1\n$ns_ at 1 \"$node_(0) setdest 9 9 1\"\n";
    EXPECT_EQ(Read(ns2), "0:1,2,0 1:3,4,0");
    EXPECT_REFUSED(Read(ns2 + "$ns_ at 1 \"$node_(2) setdest 9 9 1\"\n"), "line 6: x is missing");
    EXPECT_EQ(Read("0.0 1 2 5.0 9 9\n0.0 3 4\n"), "0:1,2,0 1:3,4,0");
    EXPECT_EQ(Read("#3D\n0.0 1 2 3 5.0 9 9 9\n", {}, "a.movements"), "0:1,2,3");
}

TEST(Positions, KeepsGroundDistances)
{
    // A degree on WGS 84: 111,131.8 m north at 45 degrees, and 111,319.5 m east on the equator.
    const auto measure = [](const std::string& text) {
        const Stations stations = ParsePositions(text, "", {}).stations;
        return Distance(stations[0], stations[1]);
    };
    EXPECT_NEAR(measure("lat,lon\n44.5,7\n45.5,7\n45,8\n"), 111131.8, 5);
    EXPECT_NEAR(measure("Longitude (deg),Latitude (deg),altitude\n179.5,0,NA\n-179.5,0,900\n"),
                111319.5,
                5);
    const std::string point =
        R"({"type": "Feature", "properties": {"x": 1, "y": 1}, "geometry": {"type": "Point", "coordinates": [7, )";
    EXPECT_NEAR(measure(R"({"features": [)" + point + "44.5]}}, " + point + "45.5]}}]}"),
                111131.8,
                5);
    EXPECT_REFUSED(
        Read(R"({"features": [{"geometry": {"type": "LineString", "coordinates": [[1, 2]]}}]})"),
        "not a Point");
}

TEST(Positions, GivesAnAllocatorAndFindsIds)
{
    const Deployment deployment = ParsePositions("a 1 2 3\nb 4 5 6\n", "", {});
    const auto allocator = deployment.CreateAllocator();
    EXPECT_EQ(allocator->GetNext().x, 1);
    EXPECT_EQ(allocator->GetNext().z, 6);
    EXPECT_EQ(deployment.Find({"b", "a"}), (std::vector<uint32_t>{1, 0}));
    EXPECT_REFUSED(deployment.Find({"0"}), "unknown id '0'");
}

} // namespace

} // namespace ns3::powerassign
