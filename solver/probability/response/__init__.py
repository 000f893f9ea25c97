"""The scatter of responses that are known at a few values of one random input."""
