"""What a file without a signature may be. Each guess is only a proposal, which `signs` can veto."""
