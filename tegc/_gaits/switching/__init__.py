"""From one gait to another: the rules, how long they take, and simulated runs."""
