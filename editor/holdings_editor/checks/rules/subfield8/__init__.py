"""Rules about $8 and the groups that it makes. They use `linkage`, and no other family of rules."""
