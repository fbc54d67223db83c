// From an experiment to the plans of its tasks.
#pragma once

#include "experiments/campaign/campaign.h"

// Appends a plan for each shape and gap count. `inputs` receives the files that the section names.
ds_status ds_plan_section(ds_campaign *campaign, const ds_section *section, const char *folder,
                          ds_instances *inputs, ds_error *error);
