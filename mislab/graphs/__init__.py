"""Files, generators and samples in; networkx graphs out."""
