// Files of pairs, read in this process.
#include "tests/cli/outcome.hpp"

namespace jacobi::test {
namespace {

using namespace std::string_view_literals;

void expect_pairs(std::string_view file, std::string_view expected = "(1001|9907)(-3|5)") {
  for (const size_t block : {1, 2, 5, 1 << 16}) EXPECT_EQ(transcript_of(file, block), expected) << file;
}

TEST(PairFile, SeparatorsAndQuotes) {
  for (const std::string_view file :
       {"1001 9907\n-3 5", "  1001   9907 \n\t-3\t\t5\t\n", "1001,9907\n-3;5\n", "1001 ,\t9907\n-3 ; 5\n",
        "\"1001\",\"9907\"\n'-3' '5'\n", "=\"1001\";\" 9907 \"\n\u201c\u22123\u201d;5\n",
        ",1001,9907,,\n,-3,5,\"\"\n", "\"\"\t1001\t9907\n-3\u00a05\n"}) {
    expect_pairs(file);
  }
  expect_pairs("12,345\n1,001\n2^127 - 1,0x1F\n", "(12|345)(1|001)(2^127 - 1|0x1F)");
}

TEST(PairFile, BracketsAndMarkdown) {
  for (const std::string_view file :
       {"(1001, 9907)\n(-3, 5)", "(a, b)\n[1001, 9907],\n{-3,5}", "[1001 9907]\n[  -3    5]",
        "| a | b |\n|--:|:--|\n| 1001 | 9907 |\n|`-3`|5|\n", "a | b\n--- | ---\n1001 | 9907\n-3 | 5"}) {
    expect_pairs(file);
  }
  expect_pairs("(2+1),(3+4)\n((2+1), 7)\n(1+1) (3+4)\n31#+1 7# # primorials\n",
               "((2+1)|(3+4))((2+1)|7)((1+1)|(3+4))(31#+1|7#)");
}

TEST(PairFile, AHeaderWithTheModulusFirstIsRefused) {
  for (const std::string header :
       {"B;A", "prime,a", "modulus,value", "Modulus (odd),k", "denominator,numerator", "n,a", "p,x", "N A",
        "prime,base", "modulus,exponent", "phi,e", "RSA modulus,e", "prime,base\nas of last week",
        "| `n` | `a` |\n|-|-|"}) {
    EXPECT_TRUE(matches(transcript_of(header + "\n7,3\n", 7), "f:1: *--columns 2,1")) << header;
    EXPECT_EQ(transcript_of(header + "\n7,3\n", 7, {2, {}, false, false}), "(7|3)") << header;
  }
  EXPECT_EQ(transcript_of("n,a\n7,3\n", 7, {2, {1, 0}}), "(3|7)");
  for (const std::string header : {"a,n", "n,p", "m,n", "p,q", "x,y", "value,modulus", "Prime numbers"})
    expect_pairs(header + "\n3,7", "(3|7)");
}

TEST(PairFile, ALineThatCouldBeARowIsNoHeading) {
  for (const std::string line :
       {"ff,fb", "F5,M7", "M7,M5", "a=3,b=5", "a = 3, b = 5", "ff,13\na,b", "-,-", "n=7", "A = 5\nB = 7",
        "a: 5\nb: 7", "Table 1", "3 7 first pair\n----", "nextprime(10),nextprime(20)"}) {
    EXPECT_TRUE(matches(transcript_of(line + "\n3,7\n", 7), "f:1: "));
  }
  for (const std::string line :
       {"nextprime(10^20)", "fibonacci(100)", "Prime[9]", "pow(2, 7)", "ff", "NaN", "#N/A", "#NV"})
    EXPECT_TRUE(matches(transcript_of(line + "\n31\n", 7, {1, {}}), "f:1: ")) << line;
}

TEST(PairFile, HeadersInHexadecimal) {
  const cli::Layout pairs{2, {}, true};
  for (const std::string header : {"", "a,b\n", "x,y\n", "Test pairs\nA;B\n"})
    EXPECT_EQ(transcript_of(header + "ff,fb\nc,d\n", 7, pairs), "(ff|fb)(c|d)") << header;
  EXPECT_EQ(transcript_of("a,b\nc,d\n", 7, pairs), "(c|d)");
  for (const Case& c : std::initializer_list<Case>{{"c5a3,2a37,checked", "f:1: *extra field 'checked'"},
                                                   {"c5a3 2a37 checked", "f:1: *extra field 'checked'"},
                                                   {"fg,fb", "f:1: *not a row"},
                                                   {"e,d", "f:1: *header or a row"}}) {
    EXPECT_TRUE(matches(transcript_of(std::string(c.input) + "\n1234,ffff", 7, pairs), c.expected));
  }
  const cli::Layout columns{2, {1, 2}, true};
  EXPECT_TRUE(matches(transcript_of("name,e,d\nk,11,c35", 7, columns), "f:1: *header or a row"));
  for (const std::string header : {"", "name,a,b\n", "# name,e,d\n"})
    EXPECT_EQ(transcript_of(header + "k,11,c35", 7, columns), "(11|c35)") << header;
  EXPECT_EQ(transcript_of("name,x,y\nk,e,d", 7, columns), "(e|d)");
  EXPECT_TRUE(matches(transcript_of("a\nb\n", 7, {1, {}, true}), "f:1: *header or a row"));
}

TEST(PairFile, ChosenColumns) {
  const cli::Layout layout{2, {1, 2}};
  for (const std::string_view file :
       {"1,3,7\n2,5,9,note", "id a b\n1 3 7\n2  5  9", "p256;3;7\n;5;9", "\t3\t7\nx\t5\t9\t\t1",
        "| # | a | b |\n|-|-|-|\n| | 3 | 7 |\n| x | 5 | 9 |"}) {
    EXPECT_EQ(transcript_of(file, 7, layout), "(3|7)(5|9)") << file;
  }
  for (const Case& c : std::initializer_list<Case>{{"1,3,7\n2,5", "(3|7)f:2: *nothing in column 3"},
                                                   {"1\t\t7\t9", "f:1: *nothing in column 2"},
                                                   {"1 3 7 0\n5 9 0", "(3|7)f:2: *shifted"},
                                                   {"1,3,7\n2,1,001,9", "(3|7)f:2: *shifted"},
                                                   {"id,a,b\n2,1,001,9", "f:2: *shifted"},
                                                   {"1,3,7\n2;5;9", "(3|7)f:2: *separated by ','"},
                                                   {"1,3,#N/A", "f:1: *'#N/A' is not an integer"},
                                                   {"1,x,y\n2,5,9", "f:1: *expected an integer, not 'x'"}}) {
    EXPECT_TRUE(matches(transcript_of(c.input, 7, layout), c.expected));
  }
}

TEST(PairFile, WhatStandsInOtherColumnsDoesNotMatter) {
  const auto table = [](std::string text, char separator, const std::string& note) {
    std::replace(text.begin(), text.end(), ',', separator);
    for (size_t i = 0; (i = text.find('~', i)) != std::string::npos; i += note.size())
      text.replace(i, 1, note);
    return text;
  };
  for (const char separator : {',', ';', '\t'}) {
    for (const std::string note :
         {"ok; checked", "ok\tchecked", "ok, checked", "a; b; c; d", "a | b", "5\" disk", "#N/A", "run #5",
          "#5", "", "12", "(sic", "it's", "\"two\nlines\"", "\"1,2;3\r\n\r\n4,five\t\"\"7\"\"\n\"",
          "\"a \u201cb\u201d, c\n\u201d; d\""}) {
      if (!note.starts_with('"') && note.find(separator) != std::string::npos) continue;
      for (const std::string header : {"", "name,a,b,note\n"}) {
        for (const char* rows : {"x,12,345,~\ny,2,15,ok", "x,12,345,ok\ny,2,15,~", "x,12,345,\ny,2,15,~,~"}) {
          const std::string file = table(header + rows, separator, note);
          EXPECT_EQ(transcript_of(file, 7, {2, {1, 2}}), "(12|345)(2|15)") << file;
        }
      }
      const std::string file = table("id,note,a,b\nx,~,3,7 # one\ny,~,5,9", separator, note);
      EXPECT_EQ(transcript_of(file, 7, {2, {2, 3}}), "(3|7)(5|9)") << file;
    }
  }
  EXPECT_EQ(transcript_of("3,7,ok; checked\n5,9,ok", 7, {2, {0, 1}}), "(3|7)(5|9)");
  EXPECT_EQ(transcript_of("x 3 7 ok,checked\ny\t5\t9\tok", 7, {2, {1, 2}}), "(3|7)(5|9)");
  EXPECT_EQ(transcript_of("v,note\n3,ok; checked\n5", 7, {1, {0}}), "(3|)(5|)");
  EXPECT_TRUE(matches(transcript_of("#1,3,7\nx,5,9", 7, {2, {1, 2}}), "f:1: '#1,3,7' *after the #"));
  EXPECT_EQ(transcript_of("# 2,3,7\n#id,a,b\nx,5,9\nTotal,3,7", 7, {2, {1, 2}}), "(5|9)(3|7)");
  EXPECT_EQ(transcript_of("3;7\n,,\n5;7", 7, {2, {0, 1}}), "(3|7)(5|7)");
  EXPECT_TRUE(matches(transcript_of("id,a,b,note; more\nx,one,two\ny,5,9", 7, {2, {1, 2}}),
                      "f:2: *below the header"));
  EXPECT_TRUE(matches(transcript_of("1,001;7", 7, {1, {0}}), "f:1: '1,001' is not an integer"));
}

TEST(PairFile, AStrayQuoteSwallowsNoRow) {
  for (const Case& c :
       std::initializer_list<Case>{{"x,3,7,\"oops\ny,5,9,ok\n", "f:1: *not closed"},
                                   {"x,3,7,\"oops\ny,5,9,\"ok\"\n", "f:1: *not closed"},
                                   {"x,\"3\n1\",7\n", "f:1: *not '3 1'"},
                                   {"x,3,7,\"a\nb\"\ny,5\n", "(3|7)f:3: *nothing in column 3"}}) {
    EXPECT_TRUE(matches(transcript_of(c.input, 7, {2, {1, 2}}), c.expected));
  }
  EXPECT_TRUE(matches(transcript_of("3,7,first\n5,7,\"\n6,7,\"\n2,7,last", 7, {2, {0, 1}}),
                      "(3|7)f:2: *before the row '6,7,"));
}

TEST(PairFile, BelowAHeaderNoRowIsAHeading) {
  for (const std::string header : {"id,v,note\n", "Results\nid,result,note\n\n"}) {
    for (const std::string row : {"x,,ok", "x,about 1001", "x,unknown,ok", "x,-,ok", "x"}) {
      EXPECT_TRUE(matches(transcript_of(header + row + "\ny,2,ok\n", 7, {1, {1}}),
                          "f:*'" + row + "' below the header"));
    }
  }
  for (const std::string row : {"foo,bar", "about 5,about 7", "unknown"})
    EXPECT_TRUE(matches(transcript_of("a,b\n" + row + "\n3,7\n", 7), "f:2: *below the header"));
  EXPECT_TRUE(matches(transcript_of("value\nunknown\n3\n", 7, {1, {}}), "f:2: *below the header"));
  for (const std::string file : {"a,b\n-,-\n3,7\n", "left,right\nfoo,bar\n3,7\n"})
    EXPECT_TRUE(matches(transcript_of(file, 7), "f:2: *below the header"));
  EXPECT_TRUE(matches(transcript_of("id result note\nx none ok\ny 2 ok\n", 7, {1, {1}}), "f:2: "));
  EXPECT_TRUE(matches(transcript_of("x,,ok\ny,2,ok\n", 7, {1, {1}}), "f:1: 'x,,ok' "));
  for (const std::string headings :
       {"Results\nvalue", "#TODO\n#####\n#3", "Results\n\nnumbers", "Test values\nnumbers"})
    EXPECT_EQ(transcript_of(headings + "\n3\n", 7, {1, {}}), "(3|)") << headings;
  for (const std::string title : {"Test run 2024", "Report, final", "Results,,", "Author,Jane"})
    EXPECT_TRUE(transcript_of(title + "\nid,v,note\ny,2,ok\n", 7, {1, {1}}) == "(2|)") << title;
}

TEST(PairFile, AFileOfWordsIsRefusedEarly) {
  std::string words;
  for (size_t i = 0; i <= 1000; ++i) words += "some more words\n";
  EXPECT_TRUE(matches(transcript_of(words + "3,7\n", 1 << 16), "f:1001: *within 1,000 lines"));
}

TEST(ListFile, EachItemIsARow) {
  for (const std::string_view file :
       {"[1001, -19, 2]", "[1001,-19,2]\n\n", "[\n  1001,\n  -19,\n  2\n]\n", "[1001, # one\n -19, 2,\n]",
        "{1001, -19, 2}", "(1001, -19, 2)", "[\"1001\", \"-19\", '2']", "[1001  -19\n    2]",
        "Residues\nv = [1001, -19, 2];", "[ 1001\n, -19\n, 2\n]", "```json\n[1001, -19, 2]\n```",
        "[1001]\n[-19]\n[2]", "[1001, -19, 2]~", "array([1001,  -19,    2])", "[1001; -19; 2]",
        "array([1001, -19,\n 2],\n dtype=object)", "(1001,)\n(-19,)\n(2,)", "[(1001,), (-19,), (2,)]"}) {
    EXPECT_EQ(transcript_of(file, 3, {1, {}}), "(1001|)(-19|)(2|)") << file;
  }
  for (const std::string_view file :
       {"[[1001, 9907], [-3, 5]]", "[1001, 9907; -3, 5]", "%1 = [1001,9907;-3,5]",
        "array([[1001, 9907],\n [-3, 5]], dtype=int16)", "[(1001, 9907),\n (-3, 5)]",
        "[[1001 9907]\n [  -3    5]]", "[\n  [\n    1001,\n    9907\n  ],\n  [\n    -3,\n    5\n  ]\n]"}) {
    expect_pairs(file);
  }
  EXPECT_EQ(transcript_of("[2^127 - 1, (1 + 2)*3]", 3, {1, {}}), "(2^127 - 1|)((1 + 2)*3|)");
  EXPECT_EQ(transcript_of("[ff, fb]", 3, {1, {}, true}), "(ff|)(fb|)");
  EXPECT_EQ(transcript_of("[[1, 3, 7], [2, 5, 9]]", 3, {2, {1, 2}}), "(3|7)(5|9)");
  EXPECT_EQ(transcript_of("[]", 3, {1, {}}), "");
}

TEST(ListFile, FaultsNameTheirLineAndCause) {
  for (const Case& c : std::initializer_list<Case>{{"[3,\n5,", "(3|)(5|)f:3: *cut short"},
                                                   {"[3,,5]", "(3|)f:1: *empty item"},
                                                   {"[3,\"\",5]", "(3|)f:1: *lacks a field"},
                                                   {"[\n\"x\",\n5]", "f:2: *not an integer"},
                                                   {"[3,\nnull\n]", "(3|)f:2: *not an integer"},
                                                   {"[3, 12\n34]", "(3|)(12|)f:2: *lacks a separator"},
                                                   {"[12 345, 7]", "f:1: *thousands"},
                                                   {"[1,001]", "f:1: *thousands"},
                                                   {"[3, 7]\n[5, 9]", "(3|)(7|)f:2: *one list"},
                                                   {"[[3, 7]]", "f:1: *extra field"},
                                                   {"1001, 19, 2", "f:1: *extra field"}}) {
    EXPECT_TRUE(matches(transcript_of(c.input, 3, {1, {}}), c.expected));
  }
  EXPECT_TRUE(matches(transcript_of("[\n3,\n7\n]", 3), "f:2: *--modulus N"));
}

TEST(PairFile, ANumberInParenthesesMayBeNegative) {
  EXPECT_TRUE(matches(transcript_of("(3),7\n", 7), "f:1: '(3)' *minus sign"));
  EXPECT_TRUE(matches(transcript_of("5\n(3)\n", 7, {1, {}}), "(5|)f:2: '(3)' *minus sign"));
  EXPECT_EQ(transcript_of("(3),7\n", 7, {2, {}, true}), "((3)|7)");
}

TEST(PairFile, ABackslashJoinsTheLinesOfANumber) {
  expect_pairs("10\\\n01 9\\\r\n90\\\n7\n# C:\\\n-3 5 # 1\\\n");
  EXPECT_EQ(transcript_of("12\\\n34\n56\n", 7, {1, {}}), "(1234|)(56|)");
  EXPECT_EQ(transcript_of("3,7,C:\\2024\\\n5,9,1\\\n2,7", 7, {2, {0, 1}}), "(3|7)(5|9)(2|7)");
  EXPECT_EQ(transcript_of("3,1\\\n7,A\\\n5,9", 7, {2, {0, 1}}), "(3|17)(5|9)");
  EXPECT_TRUE(matches(transcript_of("Results of run 2\\\n3\n5\n", 7, {1, {}}), "f:1: "));
  EXPECT_TRUE(matches(transcript_of("3 7\n5 9\\\n", 7), "(3|7)f:2: *cut short"));
}

TEST(PairFile, OneValueALine) {
  EXPECT_EQ(transcript_of("residue\n3\n2^127 - 1\n(1 + 2)\n", 7, {1, {}}), "(3|)(2^127 - 1|)((1 + 2)|)");
  EXPECT_EQ(transcript_of("id,a\nx,3\ny,5\n", 7, {1, {1}}), "(3|)(5|)");
  EXPECT_TRUE(matches(transcript_of("3 -7\n", 7, {1, {}}), "f:1: *--columns"));
}

TEST(PairFile, EndingsCommentsAndEncodings) {
  for (const std::string_view file :
       {"1001 9907\r\n-3 5\r\n\x1a", "1001 9907\r-3 5\r", "\n,,\n1001,9907\n \n;\n\"\",\"\"\n-3,5\n\n",
        "# 1 2\n1001 9907 # one, two\n#####\n\"# x, y\",\n#7 9\n-3,5,#c\n", "\ufeff1001,9907\n\ufeff-3,5\n",
        "#WHY?\n1001 9907 #WHY?\n#TODO! 3 7\n-3,5,#OK!\n", "\"# two\nlines\",\n1001,9907\n-3,5",
        "\x1b[0;35m1001\x1b[0m 9907\n\x1b[0m-3 5\n\x1b[0m", "### 2024\n1001 9907\n-3 5",
        "```csv\n1001,9907\n-3,5\n```\n"}) {
    expect_pairs(file);
  }
  for (const bool big_endian : {false, true}) {
    expect_pairs(utf16(u"\ufeffGr\u00f6\u00dfe \u0a0d \U0001f600\r\n1001\t9907\r\n\u22123\t5", big_endian));
  }
  expect_pairs("", "");
  expect_pairs("# nothing\n\n", "");
}

TEST(PairFile, Headings) {
  for (const std::string heading : {"a,b",
                                    "a b",
                                    "Test run | 2024",
                                    "n1;n2",
                                    "x[0],x[1]",
                                    "| `x1` | `x2` |\n|---|---|",
                                    "Author,Jane\nDate,Monday\na,b",
                                    "\u52171,\u52172",
                                    "Column 1,Column 2",
                                    "1st,2nd",
                                    "sep=,",
                                    "Test pairs, 2024",
                                    "Exported 2024-01-15",
                                    "Table 1\na b",
                                    "Test pairs\na b",
                                    "Report, final\nvalue,modulus",
                                    "Test pairs\nleft,right",
                                    "\"a\n(top)\",b",
                                    "100 random pairs\n----",
                                    "Z\xe4hler;Nenner",
                                    "\x95\xaa\x8e\x71,\x95\xaa\x95\xea",
                                    "\u5206\u5b50,\u5206\u6bcd",
                                    "Table 1,,\n,,\n\"a, top\",\"b\""}) {
    expect_pairs(heading + "\n1001,9907\n-3,5\n");
  }
}

TEST(PairFile, ATypoInTheFirstPairIsNoHeading) {
  for (const std::string row :
       {"1OO1 9907", "l001,99O7", "l7 l3", "x 9907", "1001 x", "1001x 9907y", "1001", "1001,", "abc,9907",
        "NaN,NaN", "not known,9907", "1001 not known", "0xZZ 0xYY", "(1001, 99o7)", "1.5 2.5",
        "1.001.000;9.907.000", "\uff11\uff10,\uff17", "a=1001 b=9907", "1001 9907 is the first pair"}) {
    EXPECT_TRUE(matches(transcript_of(row + "\n3 5\n", 7), "f:1: "));
    EXPECT_TRUE(matches(transcript_of("a,b\n" + row + "\n3 5\n", 7), "f:2: "));
  }
}

TEST(PairFile, FaultsNameTheirLineAndCause) {
  for (const Case& c :
       std::initializer_list<Case>{{"3 5\r\n\r\n7\r\n", "(3|5)f:3: *lacks a field"},
                                   {"3 5\r7 9 1", "(3|5)f:2: *extra field '1'"},
                                   {"3,,5", "f:1: *extra field"},
                                   {"3,5,\n,7,9", "(3|5)f:2: *not in the columns"},
                                   {"3 5\na b", "(3|5)f:2: 'a' is not an integer"},
                                   {"1.23457E+18,7", "f:1: '1.23457E+18' *every digit"},
                                   {"1,23457E+18;7", "f:1: '1,23457E+18' *every digit"},
                                   {"1,001,9907", "f:1: *thousands"},
                                   {"1 001 9907", "f:1: *thousands"},
                                   {"\"1,001\",7", "f:1: '1,001' *separator"},
                                   {"1,001\t7", "f:1: '1,001' *separator"},
                                   {"1,001 9907", "f:1: *separator"},
                                   {"1,001", "f:1: *thousands"},
                                   {"3;5\n12,345", "(3|5)f:2: *thousands"},
                                   {"12 345;", "f:1: *lacks a field"},
                                   {"3,5\n#N/A,7", "(3|5)f:2: *could be a row"},
                                   {"3,5\n#N/A\t#N/A", "(3|5)f:2: *could be a row"},
                                   {"3,5\n| #N/A | 7 |", "(3|5)f:2: '#N/A' is not an integer"},
                                   {"3,5\n7,#NUM!", "(3|5)f:2: '#NUM!' is not an integer"},
                                   {"#DIV/0!,7", "f:1: *could be a row"},
                                   {"#####,7", "f:1: *could be a row"},
                                   {"#ЗНАЧ!;7", "f:1: *could be a row"},
                                   {"7 31#note", "f:1: *unexpected 'note'"},
                                   {"3 7 -1", "f:1: *--columns"},
                                   {"3\n5\n", "f:1: *--modulus N"},
                                   {"2024-01-15,7", "f:1: *date"},
                                   {"ff,13\n3,7", "f:1: *--hex"},
                                   {"ABC $a*2^$b+1\n5 75", "f:1: 'ABC' is not an integer"},
                                   {"ABCD 5*2^$a+1 [75]\n2", "f:1: *extra field"},
                                   {"1000000:P:1:2:257\n5 75", "f:1: *lacks a field"},
                                   {"\x89PNG\r\n\x1a\n\0\0"sv, "f:*not text"},
                                   {"\"3,5", "f:1: *not closed"},
                                   {"(1001|9907)", "f:1: *lacks a field"},
                                   {"(1001/9907)", "f:1: *lacks a field"},
                                   {"(-3 | 7)", "f:1: '(-3' is not an integer"},
                                   {"(3 / 7)", "f:1: *extra field"},
                                   {"5² 3²\n3 5", "f:1: *unexpected '²'"},
                                   {"\u20133,\u20137\n3,5", "f:1: '\u20133' is not an integer"},
                                   {"\2263,\2267\n3,5", "f:1: '\\x963' is not an integer"},
                                   {"\nhello world\n", "f:*no row"},
                                   {"3 5\n7\0 \0"sv, "(3|5)f:2: *not text"},
                                   {"\xff\xfe\x33\0 \0\x35\0\x37"sv, "f:1: *UTF-16"}}) {
    for (const size_t block : {1, 1 << 16}) EXPECT_TRUE(matches(transcript_of(c.input, block), c.expected));
  }
}

}  // namespace
}  // namespace jacobi::test
