"""For each rule, records that it must find fault with and records that it must let pass.

Every module here that has `EXAMPLES` adds to them.
"""

import importlib
import pkgutil

EXAMPLES = {
    rule: examples
    for module in pkgutil.iter_modules(__path__)
    for rule, examples in getattr(importlib.import_module(f"{__name__}.{module.name}"), "EXAMPLES", {}).items()
}
