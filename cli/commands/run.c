#include "cli/campaign.h"

static const cli_option options[] = {CLI_RUNNING, {0}};

const cli_command cli_run_command = {
    .name = "run",
    .group = CLI_CAMPAIGNS,
    .operands = "CAMPAIGN",
    .summary = "Carry out a campaign file, or a shipped one: quick, tables, overnight",
    .example = "denseshop run quick --out quick.h5",
    .options = options,
    .run = cli_run_campaign_file,
};
