"""What all visitors share: the cores, the memory budget, and the web server's middleware."""
