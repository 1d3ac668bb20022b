"""The `mislab` command. Each subcommand has `add_arguments(parser)` and `main(args)`."""
