#include "cli/evidence.h"

#include "results/store/store.h"

#include <stdlib.h>

ds_status cli_read_evidence(const cli_call *call, cli_evidence *evidence, ds_error *error) {
  *evidence = (cli_evidence){.proofs = calloc(call->operand_count, sizeof(ds_theorem))};
  if (!evidence->proofs)
    return DS_NO_MEMORY(error);
  DS_TRY(ds_store_read(call->operands[0], &evidence->set, error));
  for (int k = 1; k < call->operand_count; k++) {
    const char *path = call->operands[k];
    if (ds_is_store(path))
      return DS_FAIL(error, DS_BAD_INPUT,
                     "%s is a second result set; join them with `denseshop merge` first", path);
    DS_TRY(ds_certificate_check_file(path, &evidence->proofs[evidence->proof_count++], error));
  }
  return DS_OK;
}

void cli_evidence_release(cli_evidence *evidence) {
  ds_result_set_release(&evidence->set);
  free(evidence->proofs);
  *evidence = (cli_evidence){0};
}
