/* rounds.hyn, self-composed: the copies run one after the other. Each round is one step. */
#ifndef BROKEN
#define BROKEN 0
#endif
int round;
byte key, sum, first;

inline once() {
  select(key : 0 .. 1);
  do
  :: d_step { round < N ->
       sum = (sum * 3 + round + key) % 256;
       if :: !BROKEN || round < N - 1 -> sum = (sum + 256 - key) % 256 :: else fi;
       round++ }
  :: else -> break
  od;
  round = 0;
  key = 0
}

init { once(); first = sum; sum = 0; once(); assert(first == sum) }
