// The built command, run as a user runs it.
#include <chrono>
#include <csignal>
#include <filesystem>

#include "tests/cli/outcome.hpp"
#include "tests/cli/shell.hpp"
#include "tests/support/sanitized.h"

namespace jacobi::test {
namespace {

void expect_output(const std::string& script, const std::string& out) {
  const Finished run = Shell(script).finish();
  EXPECT_EQ(run.status, 0) << script;
  EXPECT_EQ(run.out, out) << script;
  EXPECT_EQ(run.err, "") << script;
}

void expect_failure(const std::string& script, int status, const std::string& message,
                    const std::string& out = "") {
  const Finished run = Shell(script).finish();
  EXPECT_EQ(run.status, status) << script;
  EXPECT_EQ(run.out, out) << script;
  EXPECT_TRUE(run.err.starts_with("jacobi: " + message)) << script << " said " << run.err;
}

// What a terminal shows after this output, without the blanks at the ends of lines.
std::string screen_after(std::string_view output) {
  std::string screen;
  std::string line;
  size_t column = 0;
  const auto end_line = [&] { screen += line.substr(0, line.find_last_not_of(' ') + 1); };
  for (const char c : output) {
    if (c == '\r') {
      column = 0;
    } else if (c == '\n') {
      end_line();
      screen += '\n';
      line.clear();
    } else {
      line.resize(std::max(line.size(), column + 1), ' ');
      line[column++] = c;
    }
  }
  end_line();
  return screen;
}

TEST(Command, Operands) {
  expect_output("jacobi 1001 9907", "-1\n");
  expect_output("jacobi -3 0xffffffffffffffc5", "-1\n");
  expect_output("jacobi -1 -1; jacobi -- -0 1; jacobi 6 9", "-1\n1\n0\n");
  expect_output("printf '10\\\\\\n01\\n' > a; jacobi @a 9907; echo @a 9907 | jacobi", "-1\n-1\n");
}

TEST(Command, FilesAsTerms) {
  expect_output("echo 5 > r; jacobi '(@r)-2' 7; jacobi '-(@r)+7' 7; jacobi 2*@r 7; jacobi -@r 7",
                "-1\n1\n-1\n1\n");
  // A path keeps its dashes, blanks and parentheses.
  expect_output(
      "echo 3 > 'r-2 (1)'; jacobi '@r-2 (1)' 7; jacobi '( @r-2 (1) )-1' 7; echo '@r-2 (1),7' | jacobi",
      "-1\n1\n-1\n");
  expect_output("echo 2 > residue; echo 2*@residue,7*@residue | jacobi --gcd", "2\n");
  expect_failure("echo 5 > r; jacobi @r-2 7", 1, "cannot open 'r-2': No such file or directory");
  expect_output("echo 'p = 9907' | jacobi 1001 @-", "-1\n");
  for (const std::string script : {"echo 3 | jacobi @- @-", "echo 3 | jacobi --modulus @-"})
    expect_failure(script, 1, "standard input can be read only once");
}

TEST(Command, UnicodeMinusSign) {
  expect_output("jacobi \u22123 7; echo 5 > r; jacobi '(@r)\u22122' 7", "1\n-1\n");
}

TEST(Command, Hexadecimal) {
  expect_output("printf 'ff,fb\\n10,13\\n15,17\\n' | jacobi --hex", "1\n1\n-1\n");
  expect_output("jacobi --hex 2 FFFFFFFB; jacobi -ab 7 --hex; jacobi --hex --gcd 0b11 0xb11",
                "-1\n1\n0xb11\n");
}

TEST(Command, ColumnsAndModulus) {
  expect_output("printf 'n,a\\n7,3\\n' | jacobi --columns 2,1", "-1\n");
  expect_output("echo 3 7 -1 | jacobi --columns 1,2; echo 1,3,7 | jacobi --columns=2,3", "-1\n-1\n");
  // A pipe could not give the modulus twice.
  expect_output("printf '2\\n3\\n14\\n' > v; echo 7 | jacobi --modulus @- -f v", "1\n-1\n0\n");
  expect_output("echo x,3 | jacobi --modulus 2^3-1 --columns 2", "-1\n");
}

TEST(Command, Gcd) {
  expect_output("jacobi --gcd -12 18; jacobi --gcd 0 0; jacobi --gcd 0 -5; jacobi --gcd --hex ff 33",
                "6\n0\n5\n0x33\n");
  expect_output("printf '4\\n9\\n' | jacobi --gcd --modulus 6", "2\n3\n");
  // gcd(2^m - 1, 2^n - 1) = 2^gcd(m, n) - 1.
  expect_output("jacobi --gcd --threads 2 2^300000-1 2^210000-1", all_ones(30'000).get_str() + '\n');
}

TEST(Command, Invert) {
  expect_output(
      "jacobi --invert 3 7; jacobi --invert -3 7; jacobi --invert 10 -7; jacobi --invert -3 2; jacobi "
      "--invert 0 1",
      "5\n2\n5\n1\n0\n");
  expect_output("jacobi --invert --hex 3 100; echo '[2, 3]' | jacobi --invert --modulus 7", "0xab\n4\n5\n");
  expect_output("echo 7,x,3 | jacobi --invert --columns 3,1", "5\n");
  const Integer m = all_ones(300'001);
  Integer inverse;
  ASSERT_NE(mpz_invert(inverse.get_mpz_t(), power_of(3, 190'000).get_mpz_t(), m.get_mpz_t()), 0);
  for (const std::string options : {"--threads 1", "--threads 2", "--method lehmer"})
    expect_output("jacobi --invert 3^190000 2^300001-1 " + options, inverse.get_str() + '\n');
}

TEST(Command, InversesOfAFileAgreeWithGmp) {
  Random random = test_random();
  Shell shell("cat > p; jacobi --invert -f p");
  std::string expected;
  for (size_t count = 0; count < scaled(300);) {
    const Operands x = any_operands(random, random.log_between(1, 200));
    Integer inverse;
    if (x.b == 0 || mpz_invert(inverse.get_mpz_t(), x.a.get_mpz_t(), x.b.get_mpz_t()) == 0) continue;
    shell.type(hex(x.a) + ';' + hex(x.b) + '\n');
    expected += inverse.get_str() + '\n';
    ++count;
  }
  const Finished run = shell.finish();
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.out, expected);
}

TEST(Command, NoInverseIsAFailure) {
  expect_failure("jacobi --invert 6 9", 1, "there is no inverse: the modulus is 0, or has a common factor");
  expect_failure("jacobi --invert 1 0", 1, "there is no inverse");
  expect_failure("seq 3 | jacobi --invert --modulus 26", 1, "standard input:2: there is no inverse",
                 "1\nnone\n9\n");
  expect_failure("printf '1 0\\n3 7\\n' | jacobi --invert", 1, "standard input:1: there is no inverse",
                 "none\n5\n");
  expect_failure("jacobi --invert --gcd 3 7", 2, "give either --gcd or --invert");
}

TEST(Command, OnlyAGcdTakesTheModulusFirst) {
  for (const std::string header : {"b,a", "denominator,numerator", "modulus,exponent", "phi,e"}) {
    const std::string rows = "printf '" + header + "\\n3120,17\\n' | jacobi ";
    expect_output(rows + "--gcd", "1\n");
    expect_output(rows + "--gcd --hex", "0x1\n");
    expect_failure(rows + "--invert", 1, "standard input:1: the header names the modulus first");
    expect_output(rows + "--invert --columns 2,1", "2753\n");
  }
}

TEST(Command, LongDecimalDigitsAreRefusedAsHexadecimal) {
  for (const std::string script :
       {"echo 0 | jacobi --hex --modulus 1007621497415251", "jacobi --hex 0 1007621497"})
    expect_failure(script, 1, "'1007621497");
  expect_failure("echo 1007621497 | jacobi --hex 0 @-", 1, "standard input:1: '1007621497' could be decimal");
}

TEST(Command, ClearRadices) {
  expect_output("echo 0 | jacobi --hex --gcd --modulus 2^255-19", hex(power_of_two(255) - 19) + '\n');
  expect_output("echo 10 > t; jacobi --hex --gcd '(@t)-2' 0", "0xe\n");
  expect_output(
      "jacobi --hex --gcd 0 '(-4294967295)'; jacobi --hex --gcd 0 100762149; jacobi --hex --gcd 0 "
      "0x1007621497",
      "0xffffffff\n0x100762149\n0x1007621497\n");
  expect_output("echo 0 1007621497 | jacobi --hex --gcd", "0x1007621497\n");
}

TEST(Command, EveryMethodAndThreadCount) {
  // 3 is no square modulo a Mersenne prime above 3, and nor is an odd power of it.
  for (const std::string options : {"--method auto", "--method=euclid", "--method lehmer --threads 1",
                                    "--threads=3 --method half-gcd", "--threads 0"}) {
    expect_output("jacobi 3^54321 2^86243-1 " + options, "-1\n");
  }
}

TEST(Command, FileOfPairsAgreesWithGmp) {
  Random random = test_random();
  Shell shell("cat > p; jacobi -f p; jacobi --file=- < p; cat p | jacobi");
  std::string expected;
  for (size_t round = 0; round < scaled(1000); ++round) {
    const Operands x = any_operands(random, random.log_between(1, 200));
    shell.type(x.a.get_str() + ';' + hex(x.b) + "\r\n");
    expected += std::to_string(kronecker(x.a, x.b)) + '\n';
  }
  const Finished run = shell.finish();
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.out, expected + expected + expected);
}

TEST(Command, AnswersBeforeTheInputEnds) {
  Shell shell("jacobi");
  shell.type("1001 9907\n");
  ASSERT_TRUE(shell.await("-1\n"));
  shell.type("6 9\r");
  ASSERT_TRUE(shell.await("-1\n0\n"));
  EXPECT_EQ(shell.finish().status, 0);
}

TEST(Command, HelpAndVersion) {
  expect_output("jacobi --help | sed -n 1p", "Usage: jacobi [OPTION]... A B\n");
  expect_output("JACOBI_KERNELS=portable jacobi --version",
                "jacobi " JACOBI_VERSION_STRING " (portable kernels)\n");
}

TEST(Command, BadUsage) {
  expect_failure("jacobi 5", 2, "expected two operands, not 1");
  expect_failure("jacobi 1 2 3", 2, "expected two operands, not 3");
  expect_failure("jacobi -f p 1 2", 2, "give either");
  expect_failure("jacobi -f p -f q", 2, "give either");
  expect_failure("jacobi -f", 2, "-f needs a value");
  expect_failure("jacobi --fast 1 2", 2, "unknown option '--fast'");
  expect_failure("jacobi --method best 1 2", 2, "unknown method 'best'");
  expect_failure("jacobi --modulus 7 3 5", 2, "--modulus and --columns take no operands");
  expect_failure("jacobi --modulus 7 --modulus 5", 2, "give --modulus only once");
  for (const std::string columns : {"0,1", "1,1", "1,", "a,b", "1", "1,2,3", "1,2 --modulus 7"})
    expect_failure("jacobi --columns " + columns, 2, "--columns takes");
  for (const std::string count : {"-1", "2x", "''", "99999999999"}) {
    expect_failure("jacobi 1 2 --threads " + count, 2, "--threads takes a count");
  }
}

TEST(Command, BadInput) {
  expect_failure("jacobi 12x 7", 1, "'12x' is not an integer");
  expect_failure("jacobi -f absent", 1, "cannot open 'absent': ");
  expect_failure("echo @absent 7 | jacobi", 1, "standard input:1: cannot open 'absent': ");
  expect_failure("jacobi @. 7", 1, ".:1: cannot read: ");
  expect_failure("printf '2 15\\n6 9\\n1E+18 7\\n2 3\\n' > p; jacobi -f p", 1, "p:3: '1E+18'", "1\n0\n");
  expect_failure("cp \"$(command -v jacobi)\" p; jacobi -f p", 1, "p:1: the file is not text");
  // The first power is legal, and would take minutes.
  expect_failure("jacobi 3^9000000000 9^9000000000", 1, "'9^9000000000' is too large");
}

TEST(Command, FailedWrites) {
  for (const std::string script : {"jacobi 2 3", "jacobi --help", "echo 2 3 | jacobi"}) {
    expect_failure(script + " >&-", 1, "cannot write to standard output: ");
    if (std::filesystem::exists("/dev/full"))  // macOS has none
      expect_failure(script + " > /dev/full", 1, "cannot write to standard output: ");
  }
}

TEST(Command, AClosedPipeGetsNoMessage) {
  expect_output("yes 2 7 2> /dev/null | { jacobi; echo $? > status; } | head -n 1; cat status", "1\n1\n");
}

TEST(Command, MemoryRunsOut) {
  if (!JACOBI_CAN_LIMIT_MEMORY) GTEST_SKIP() << "ulimit -v does not work here";
  const std::string limit = "ulimit -v 100000; ";
  expect_failure(limit + "jacobi 3^4000000000 7", 1, "memory ran out");
  expect_failure(limit + "jacobi 100000000! 7", 1, "memory ran out");
  expect_failure(limit + "jacobi 4000000000# 7", 1, "memory ran out");
  for (const char* huge : {"9^9^9^9", "10000000000!", "3^9000000000+99999999999#"})
    expect_failure(limit + "jacobi 7 " + huge, 1, std::string("'") + huge + "' is too large");
  // These operands fit, and the library's scratch does not.
  expect_failure(limit + "jacobi 2^200000000+3 2^200000001-1", 1, "memory ran out");
  expect_failure(limit + "printf '2 7\\n2^9000000000 7\\n' | jacobi", 1, "standard input:2: memory ran out",
                 "1\n");
  expect_failure(limit + "yes '1234567890\\' 2> /dev/null | jacobi @/dev/stdin 7", 1, "/dev/stdin:");
}

// Each term takes 8 KiB, so that all of them together would be far beyond the limit.
TEST(Command, TheValuesOfAnExpressionsTermsAreNotKept) {
  if (!JACOBI_CAN_LIMIT_MEMORY) GTEST_SKIP() << "ulimit -v does not work here";
  const std::string limit = "ulimit -v 100000; ";
  const auto chain = [](const std::string& term, int count) {
    return "yes '" + term + "' 2> /dev/null | head -n " + std::to_string(count) + " | tr -d '\\n'; ";
  };
  const Integer sum = power_of_two(70'000) + 30'000 * power_of_two(65'000);
  expect_output(limit + "{ printf 2^70000; " + chain("+2^65000", 30'000) + "} | jacobi --gcd 0 @-",
                sum.get_str() + '\n');
  const Finished run = Shell(limit + "{ " + chain("2^65000*", 300'000) + "echo 1; } | jacobi @- 7").finish();
  EXPECT_TRUE(matches(run.err, "jacobi: standard input:1: *is too large"));
}

TEST(Terminal, ShortJobShowsNoBar) {
  EXPECT_EQ(Shell("jacobi 3^54321 2^86243-1", Shell::Wiring::terminal).finish().out, "-1\r\n");
}

TEST(Terminal, CtrlCErasesTheBarAndKeepsTheAnswers) {
  const auto start = std::chrono::steady_clock::now();
  // Euclid's algorithm needs minutes for the second pair.
  Shell shell("printf '2 7\\n3^6000001 2^9600001-1\\n' > p; exec jacobi --method euclid -f p",
              Shell::Wiring::terminal);
  ASSERT_TRUE(shell.await("\rsymbol  ["));
  EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::seconds(1));
  shell.type("\x03");
  const Finished run = shell.finish();
  EXPECT_EQ(run.status, -SIGINT);
  // The terminal's own echo may come after the erasing.
  const std::string screen = screen_after(run.out);
  EXPECT_TRUE(screen == "1\n" || screen == "1\n^C") << screen;
}

TEST(Terminal, ALongInverseShowsItsBar) {
  Shell shell("exec jacobi --invert --method euclid 3^6000001 2^9600001-1", Shell::Wiring::terminal);
  EXPECT_TRUE(shell.await("\rinverse ["));
}

TEST(Terminal, BarFitsTheWindowAndMakesWayForAnswers) {
  // The first operand comes from a pipe that keeps the job waiting.
  Shell shell("stty cols 30; printf '@/dev/stdin 7\\n6 9\\n' > p; { sleep 2; echo 2; } | jacobi -f p",
              Shell::Wiring::terminal);
  const Finished run = shell.finish();
  EXPECT_EQ(run.status, 0);
  EXPECT_NE(run.out.find("\rpairs   [#########   ]  77%"), std::string::npos) << run.out;
  EXPECT_EQ(screen_after(run.out), "1\n0\n");
}

}  // namespace
}  // namespace jacobi::test
