"""A warm host must be indistinguishable from a process for each graph, except in time."""

from pathlib import Path

import pytest

import euler_oracle as eo
from euler_oracle.subjects.programs.launcher import Job
from euler_oracle.subjects.programs.sources import launcher_for
from tests.oracle.subjects.programs.samples import TINY, TOOLS, solution
from tests.support import eventually, has_ended, require_commands

# Each counts its runs in global state, prints that and its process's parent or itself, and exits as its input says.
COUNTERS = {
    "A.java": """class A { static int runs; public static void main(String[] a) {
        int status = new java.util.Scanner(System.in).nextInt();
        new Thread(null, () -> {
            System.out.println(++runs + " " + ProcessHandle.current().pid());
            while (status == 9) {}
            try { System.exit(status); } catch (Throwable swallowed) {}
            System.out.println("after the exit");
        }, "deep", 1 << 26).start(); } }""",
    "a.js": """require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
        globalThis.runs = (globalThis.runs ?? 0) + 1;
        console.log(runs, require("os").getPriority() * 0 + Number(require("fs").readlinkSync("/proc/self")));
        while (line === "9");
        try { process.exit(Number(line)); } catch {}
        console.log("after the exit"); });""",
    "a.py": """import os, sys
sys.runs = getattr(sys, "runs", 0) + 1
status = int(open(0).read())
print(sys.runs, "", flush=True)
print(os.getppid(), file=sys.stderr, flush=True)  # on standard output, it would rule the host out
while status == 9: pass
sys.exit(status)""",
}


@pytest.mark.parametrize("name", COUNTERS)
def test_state_does_not_carry_over_and_an_exit_ends_one_case(source, name):
    require_commands(*TOOLS[Path(name).suffix])
    launcher = launcher_for(source(name, COUNTERS[name]))
    try:
        outputs = [launcher.run(Job(b"%d\n" % status, 30, 1000, 1)) for status in (0, 0, 0, 3, 0)][2:]
        assert [output.status for output in outputs] == [0, 3, 0]
        [(runs, host)] = {tuple((output.printed.decode() + output.log).split()) for output in outputs}
        assert runs == "1"
        assert launcher.run(Job(b"9\n", 0.3, 1000, 1)).failure.fault == "timeout"
        assert eventually(lambda: has_ended(int(host)))
        assert launcher.run(Job(b"0\n", 30, 1000, 1)).printed.startswith(b"1 ")
    finally:
        launcher.close()


def test_what_fails_only_in_the_host_is_no_finding(source):
    only_there = "import os\nif m == 3 and b'host.py' in open(f'/proc/{os.getppid()}/cmdline', 'rb').read(): m = 9\n"
    text = solution("tour.py", "if m > 0 and len", only_there + "if m > 0 and len")
    report = eo.check(source("a.py", text), **TINY | {"select": "exhaustive/n2/"})
    assert (report.findings, report.counts["failed"]) == ([], 0)


def test_a_finding_comes_from_an_ordinary_process(source):
    tell = "import os\nprint(b'host.py' in open(f'/proc/{os.getppid()}/cmdline', 'rb').read(), file=sys.stderr)\n"
    text = solution("tour.py", "print(*walk)", tell + "print(*walk[:4])")
    findings = eo.check(source("a.py", text), **TINY).findings
    assert findings and {finding.log for finding in findings} == {"False\n"}
