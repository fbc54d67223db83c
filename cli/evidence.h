// What `table` and `report` read: a result set, then any number of certificates.
#pragma once

#include "cli/command.h"
#include "core/certificate/certificate.h"
#include "results/set.h"

#define CLI_EVIDENCE_OPERANDS "FILE [CERTIFICATE...]"

typedef struct cli_evidence {
  ds_result_set set;
  ds_theorem *proofs; // in the order of the operands
  size_t proof_count;
} cli_evidence;

// Checks each certificate in full.
ds_status cli_read_evidence(const cli_call *call, cli_evidence *evidence, ds_error *error);
void cli_evidence_release(cli_evidence *evidence);
