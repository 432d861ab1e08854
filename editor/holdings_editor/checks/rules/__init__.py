"""The rules, each in one module with its explanation, its check and its fixes. Every module here is found by itself.

They may use the modules at the top of `checks`, `holdings`, `linkage` and `marc`, but not the engine.
"""
