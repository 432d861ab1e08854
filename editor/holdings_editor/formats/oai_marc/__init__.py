"""`oai_marc` XML, read by `codec`. It may use `base`, `encodings`, `marcxml` and `aleph`."""
