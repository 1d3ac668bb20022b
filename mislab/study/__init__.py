"""Many runs, and their statistics. The public names are in `mislab.study.api`."""
