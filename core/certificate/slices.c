// Busy sets as words, and the schedule that shows a bound to be sharp.
#include "core/certificate/parts.h"

ds_busy ds_busy_letter(char letter, int jobs, int machines) {
  if (letter >= 'a' && letter < 'a' + jobs)
    return ds_busy_job(letter - 'a');
  return letter >= 'A' && letter < 'A' + machines ? UINT32_C(1) << (letter - 'A') : 0;
}

ds_status ds_read_busy(ds_reader *reader, int jobs, int machines, ds_busy *set) {
  const char *word = NULL;
  const size_t length = ds_reader_word(reader, &word);
  *set = 0;
  for (size_t k = 0; k < length; k++) {
    const ds_busy bit = ds_busy_letter(word[k], jobs, machines);
    if (!bit || (*set & bit))
      return DS_REJECT(reader, "letter %zu of the busy set is unknown or repeated", k + 1);
    *set |= bit;
  }
  if (!*set || ds_busy_anonymous(*set) < 0)
    return DS_REJECT(reader, "a busy set needs a machine, and one for each of its jobs");
  return DS_OK;
}

ds_status ds_check_slices(ds_reader *reader, ds_theorem *theorem) {
  const int jobs = theorem->jobs ? DS_MIN(theorem->jobs, DS_BUSY_JOBS) : DS_BUSY_JOBS;
  ds_busy slices[DS_BUSY_MEMBERS] = {0};
  int64_t loads[DS_BUSY_BITS] = {0};
  ds_ratio ratio = {0, 0}; // the makespan over the largest load or length
  for (int count = 0; count < DS_BUSY_MEMBERS && ds_reader_takes(reader, "slice"); count++) {
    int64_t length = 0;
    DS_TRY(ds_reader_number(reader, 1, DS_LARGEST_NUMBER, &length));
    DS_TRY(ds_read_busy(reader, jobs, theorem->machines, &slices[count]));
    if (ds_busy_anonymous(slices[count]) || !ds_busy_may_follow(slices[count], slices, count))
      return DS_REJECT(reader, "no dense schedule has this slice after those before it");
    ratio.num += length;
    for (int bit = 0; bit < DS_BUSY_BITS; bit++) {
      loads[bit] += (slices[count] >> bit & 1) ? length : 0;
      ratio.den = DS_MAX(ratio.den, loads[bit]);
    }
    DS_TRY(ds_reader_next_line(reader));
  }
  theorem->attained = ratio.num > 0;
  if (theorem->attained && ds_against_bound(ratio, theorem) != 0)
    return DS_REJECT(reader, "the slices have the bound ratio %s, not the claimed bound",
                     ds_ratio_text(ratio).text);
  return DS_OK;
}
