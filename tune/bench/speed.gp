# Usage: gnuplot -c tune/bench/speed.gp speed.csv > speed.svg
# Draws the symbol suite's ratio to mpz_jacobi against size, with a curve for each kernel set, from what
# "tune/speed --csv" wrote. Files may be joined with cat, and a point that stands twice is drawn at its mean.
if (ARGC != 1) { exit error "usage: gnuplot -c speed.gp CSV > SVG" }
csv = ARG1

# The columns are suite, subject, kernels, limbs, seconds, peer, peer_seconds and ratio. Other rows give NaN.
set datafile separator comma
set datafile missing NaN
ratio(kernels) = strcol(1) eq "symbol" && strcol(3) eq kernels && strcol(6) eq "mpz_jacobi" ? column(8) : NaN

# The background is clear, so every colour is a middle tone, legible on white and on black. The dashes tell the
# curves apart without colour.
ink = "#737d88"
array sets[4] = ["avx512", "avx2", "neon", "portable"]
set linetype 1 linecolor rgb "#2f81e0" dashtype solid
set linetype 2 linecolor rgb "#d2691e" dashtype (8, 3)
set linetype 3 linecolor rgb "#a05fd0" dashtype (8, 3, 2, 3)
set linetype 4 linecolor rgb "#2a9d62" dashtype (2, 3)

# The numbers of the sets that the file has, and a range of ratios that holds them all, and 1.
measured = ""
least = 1
most = 2
do for [i = 1:|sets|] {
  stats csv using (ratio(sets[i]) > 0) nooutput
  if (STATS_sum > 0) {
    measured = measured . " " . i
    stats csv using (ratio(sets[i])) nooutput
    least = STATS_min < least ? STATS_min : least
    most = STATS_max > most ? STATS_max : most
  }
}
if (measured eq "") { exit error "nothing to draw: there is no result of the symbol suite against GMP" }

set encoding utf8
set terminal svg size 800, 420 font "sans-serif,13" noenhanced
set border 0
set grid linetype 1 linecolor rgb "#c0737d88" dashtype solid
set tics scale 0 textcolor rgb ink
set logscale xy
set autoscale xfix
set xtics 1, 4 format "%.0f"
set yrange [least / 1.25 : most * 1.1]
set ytics (0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 10, 15, 20, 30, 50) format "%g×"
set xlabel "Size of each operand, in 64-bit limbs" textcolor rgb ink
set tmargin 2.5
set rmargin 5
set label "Speed of jacobi_symbol over mpz_jacobi" at graph 0, screen 0.94 textcolor rgb ink
set key at graph 1, screen 0.94 right center horizontal maxrows 1 reverse Left samplen 2 width -2 textcolor variable
set arrow from graph 0, first 1 to graph 1, first 1 nohead linecolor rgb ink
set label "GMP" at graph 1, first 1 right offset -0.5, -0.7 textcolor rgb ink

plot for [i in measured] csv using 4:(ratio(sets[i + 0])) smooth unique \
  with linespoints linetype i + 0 linewidth 2 pointtype 7 pointsize 0.4 title sets[i + 0]
