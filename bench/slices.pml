/* slices.hyn, self-composed. Both copies get each request and their own secret. */
#ifndef BROKEN
#define BROKEN 0
#endif
int position[2];
byte noise[2], request, h;

inline round(c) {
  select(h : 0 .. 3);
  noise[c] = (noise[c] + h) % 4;
  h = 0;
  if :: BROKEN && position[c] == N -> position[c] = noise[c] % (N + 1) :: else fi;
  position[c] = (position[c] * 5 + request + 1) % (N + 1)
}

init {
  do
  :: atomic { select(request : 0 .. 3); round(0); round(1); request = 0; assert(position[0] == position[1]) }
  od
}
