"""Put a meter on one call of a Python entry, inside the child process."""

from collections import deque
from collections.abc import Callable, Sized
from itertools import islice

from euler_oracle.model.instance import Instance
from euler_oracle.subjects.isolation.meters import SAMPLES, Measurement, Meter, Run
from euler_oracle.subjects.native.library import NativeFunction
from euler_oracle.subjects.python.calling import Caller
from euler_oracle.subjects.python.loading import Entry


def measured(meter: Meter, caller: Caller, entry: Entry, instance: Instance) -> Measurement:
    """The answer is counted, and never stored."""
    variables, m = caller.variables(entry, instance, caller.arguments(instance)), instance.m

    def drain(sample: Callable[[], None]) -> tuple[int, bool]:
        if isinstance(entry.function, NativeFunction):  # it calls back instead
            return entry.function.stream(variables, m, sample), True
        result = caller.invoke(entry, variables)
        if caller.dialect.answers not in (None, "return"):  # the suite has read such answers; here only the cost counts
            return m, caller.dialect.answers == "print"
        numbered = enumerate(islice(() if result is None or result is False else result, m + 2), 1)
        items, stride = 0, 1
        while last := deque(islice(numbered, stride), maxlen=1):
            items, stride = last[0][0], m // SAMPLES + 1
            sample()
        return items, not isinstance(result, Sized)

    return meter(Run(drain, m, variables.get("graph"), is_native=isinstance(entry.function, NativeFunction)))
