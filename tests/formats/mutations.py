"""Valid and damaged input in quantity, the same in every run, for holding a short cut equal to the plain way."""

import random


def mutated(samples, insertions, count):
    """The samples, which are all bytes or all text, and then `count` copies of them with up to three small changes."""
    chance = random.Random(0)
    yield from samples
    for _ in range(count):
        data = chance.choice(samples)
        for _ in range(chance.randint(1, 3)):
            at, insertion = chance.randrange(len(data) + 1), chance.choice(insertions)
            removed = chance.choice([0, 1, len(insertion), len(insertion), chance.randrange(20)])
            data = data[:at] + insertion + data[at + removed :]
        yield data


def outcome(function, *arguments):
    """What a function returns, or the kind and message of its error."""
    try:
        return function(*arguments)
    except Exception as error:
        return type(error), str(error)
