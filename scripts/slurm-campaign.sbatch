#!/usr/bin/env bash
# One campaign as a Slurm job array, a shard for each task. Adjust the lines below, then:
#
#   sbatch scripts/slurm-campaign.sbatch overnight
#   denseshop merge overnight.shard-*.h5 --out overnight.h5
#
# A shard that ran out of time goes on from its checkpoint when it is submitted again. To submit
# only some, say how many there are in all: SHARDS=16 sbatch --array=3,7 ...
#
#SBATCH --job-name=denseshop
#SBATCH --array=1-16
#SBATCH --cpus-per-task=8
#SBATCH --mem=2G
#SBATCH --time=08:00:00
#SBATCH --signal=B:TERM@60
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

exec denseshop run "${1:?name the campaign}" --threads "$SLURM_CPUS_PER_TASK" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}"
