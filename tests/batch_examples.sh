#!/bin/sh
# Runs the batch and constant-time examples, from the build folder, and checks what they print.
set -eux

output=$(examples/batch && examples/constant_time)
[ "$output" = 'character sum 3, class number h(-163) = 1
is_square(2) = 0
is_square(-1) = 1' ]
