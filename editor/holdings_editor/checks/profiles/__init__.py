"""What a destination, or a library itself, requires of its records. Start with `files.load_profile`.

    places                  `852$b`, `LDR/06`: where in a record a demand applies
    demands                 what each kind of demand is given, and what it yields
    presence, values        demands on which fields and subfields there are, and on what they say
    forms                   dates, links and ISSNs
    oclc, retention         OCLC numbers; the 583s of shared print
    siblings                the records that a load replaces together
    named                   the checks that a profile calls by name
    profile                 a profile, and the `Checklist` that it makes
    keys, reading, files    the TOML format; finding and opening a profile

It may use `checks.engine`, and `parallel` to survey a file.
"""
