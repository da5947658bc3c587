# The mean wait of 1,000 customers at a single server, whose service takes 1 on average. Prints one sample of it.
#
#   heterocheb run --domain 0.1,0.8 --budget 500 -- awk -f examples/queue.awk {x} {seed}
#   heterocheb run --domain 0.1,0.8 --budget 5000 --batch -- awk -f examples/queue.awk
#
# The first customer finds the queue in its steady state, so the true mean is load / (1 - load).

# Park and Miller's generator, as rand() differs from one awk to the next.
function uniform() { state = state * 48271 % 2147483647; return state / 2147483647 }

function exponential(rate) { return -log(uniform()) / rate }

function meanWait(load, seed,    wait, total, i) {
  state = seed % 2147483646 + 1
  wait = uniform() < load ? exponential(1 - load) : 0
  for (i = 0; i < 1000; i++) {
    total += wait
    wait += exponential(1) - exponential(load)
    if (wait < 0) wait = 0
  }
  return total / 1000
}

BEGIN { if (ARGC > 1) { print meanWait(ARGV[1] + 0, ARGV[2] + 0); exit } }
{ print meanWait($1, $2); fflush() }
