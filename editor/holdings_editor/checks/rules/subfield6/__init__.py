"""Rules about $6 and the pairs that it makes. They use `linkage`, and no other family of rules."""
