"""What all platforms' quiz exports come down to: attempts, and the responses given in each."""
