"""Rules about a record as MARC: damage, leader, tags, codes and identifiers. They use no other family of rules."""
