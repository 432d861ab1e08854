"""The JSON of Sierra's API, read by `codec`. It may use `base`, `encodings` and `marcjson`."""
