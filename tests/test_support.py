"""The meter that the tests of memory rely on."""

import threading
import time

import pytest

from tests.support import peak_bytes


def test_the_peak_counts_what_an_iterator_takes_and_frees():
    assert 1_000_000 < peak_bytes(lambda: (len(bytes(size)) for size in (1_000_000, 10))) < 1_010_000


def test_the_peak_leaves_out_other_threads():
    done = threading.Event()

    def allocate():
        while not done.wait(0.001):
            bytes(1_000_000)

    thread = threading.Thread(target=allocate)
    thread.start()
    try:
        assert peak_bytes(lambda: time.sleep(0.05)) < 10_000
    finally:
        done.set()
        thread.join()


def test_a_call_that_fails_has_no_peak():
    with pytest.raises(AssertionError, match="measured call failed"):
        peak_bytes(lambda: 1 / 0)
