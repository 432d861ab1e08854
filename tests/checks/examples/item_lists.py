"""Examples for the rule that takes an item list. Without one it is silent, whatever items the record has."""

EXAMPLES = {"statement-no-item": ([], ["866 41$80$av.1-9", "866 41$80$av.1-9 | 876 ##$a1$3v.2"])}
