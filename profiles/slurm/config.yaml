# snakemake --profile profiles/slurm [TARGET]
executor: slurm
jobs: 50
latency-wait: 60
slurm-init-seconds-before-status-checks: 5
default-resources:
  mem_mb: 500
  runtime: 5  # minutes
  # Add your cluster's names:
  # slurm_account: economics
  # slurm_partition: short
set-resources:
  sweep_batch: {mem_mb: 1000, runtime: 30}
  sweep_table: {runtime: 30}
