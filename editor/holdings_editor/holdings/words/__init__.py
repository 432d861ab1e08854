"""The words that statements are written with, in each language.

    files     one language's word file, shipped or the library's own
    lexicon   what a word or phrase means

It uses nothing else of `holdings`.
"""
