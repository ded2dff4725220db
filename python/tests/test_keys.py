"""`verify` merges agents whose keys are equal, so a key must miss no difference."""

import collections
import copy
import dataclasses
import enum
import random

import pytest

from anelect import InputError
from anelect._keys import key_and_size


@dataclasses.dataclass(slots=True)
class Point:
    x: int


class Role(enum.Enum):
    SCOUT = 1
    BEACON = 2


class Tagged(set):
    pass


def tagged(tag):
    members = Tagged([1])
    members.tag = tag
    return members


def keyword(default):
    return lambda *, number=default: number


def adder(amount):
    return lambda number: number + amount


def values():
    shared, loop = [], []
    loop.append(loop)
    atoms = [None, True, 1, 1.0, "1", b"1", 10**5000, "a\0b", range(2), Role.SCOUT, Role.BEACON]
    lists = [[], (), [[]], [1, 2], [[1], 2], [[1, 2]], ["a", "b"], [[], []], [shared, shared], loop]
    tables = [{1: 2, 3: 4}, {3: 4, 1: 2}, {1, 2}, frozenset([1, 2]), collections.Counter("aab")]
    objects = [Point(1), Point(2), collections.deque([1]), collections.deque([2])]
    code = [adder(1), adder(2), lambda: 1, lambda: 2, min, max, random.Random(1), random.Random(2)]
    objects += [tagged(1), tagged(2), keyword(1), keyword(2)]
    return atoms + lists + tables + objects + code


def key(value):
    return key_and_size(value)[0]


def test_different_values_have_different_keys():
    assert len({key(value) for value in values()}) == len(values())


def test_copies_have_equal_keys():
    for value in values():
        assert key(copy.deepcopy(value)) == key(value)
    assert key({0, 8}) == key({8, 0})


def test_a_function_whose_copies_would_share_something_is_refused():
    shared = []
    for function in lambda: shared, shared.append, keyword(shared):
        with pytest.raises(InputError, match="would share"):
            key([function])


def test_depth_is_no_limit():
    nested = None
    for _ in range(100_000):
        nested = (nested,)
    assert key_and_size(nested)[1] > 100_000


def test_functions_differ_by_which_of_their_cells_are_empty():
    def closure(is_first):
        if is_first:
            one = 1
        else:
            other = 1
        return lambda: (one, other)

    assert key_and_size(closure(True))[0] != key_and_size(closure(False))[0]
