#include "search/worst/backward/differences.h"

void ds_differences_tighten(ds_differences *times, ds_instant one, ds_instant other) {
  assert(ds_may_precede(times, one, other) && one.unknown != other.unknown);
  const int unknowns = times->unknowns;
  const ds_time *restrict onward = times->most[one.unknown]; // this row never tightens
  for (int from = 0; from < unknowns; from++) {
    const ds_time to_one = times->most[from][other.unknown] + other.offset - one.offset;
    if (to_one >= times->most[from][one.unknown])
      continue;
    ds_time *restrict row = times->most[from];
    for (int to = 0; to < unknowns; to++)
      row[to] = DS_MIN(row[to], to_one + onward[to]);
  }
}

ds_instant ds_differences_add(ds_differences *times, ds_instant from, ds_time least, ds_time most) {
  assert(least <= most && times->unknowns < DS_MAX_UNKNOWNS);
  if (least == most)
    return ds_instant_plus(from, least);
  const int added = times->unknowns++;
  for (int other = 0; other < added; other++) {
    times->most[other][added] = times->most[other][from.unknown] + from.offset + most;
    times->most[added][other] = times->most[from.unknown][other] - from.offset - least;
  }
  times->most[added][added] = 0;
  return (ds_instant){added, 0};
}
