"""A right algorithm for graphs with exactly one node of degree 3 or more: the hub."""

import anelect
from anelect import Elect, Go, Me, Steps


def first_at_the_hub(me: Me) -> Steps:
    while me.degree < 3:
        yield Go(0 if me.entry is None else (me.entry + 1) % me.degree)
    # Whoever is here already has chosen. Of those who arrive together, the least way wins.
    chosen = [other.note for other in me.company if other.note is not None]
    me.note = chosen[0] if chosen else min([me.way] + [other.way for other in me.company])
    return Elect(me.way + me.note[::-1])


if __name__ == "__main__":
    spider = anelect.Configuration([(0, 1), (0, 2), (0, 3), (1, 4), (2, 5)], agents=[3, 4, 5])
    print(anelect.elect(spider, first_at_the_hub, adversary="random", seed=1))
    print(anelect.verify(spider, first_at_the_hub))
