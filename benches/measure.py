"""Running a command and measuring it, for the scripts beside this file."""
import os
import resource
import subprocess
import time
from collections import namedtuple
from pathlib import Path

BINARY = str(Path(__file__).resolve().parent.parent / "target/release/tptp-bce")

Run = namedtuple("Run", "status wall cpu megabytes")


def run(command, cpu_limit=None):
    """Run `command` with its output thrown away, for at most `cpu_limit` seconds of processor.

    A child inherits its parent's peak of memory, so `megabytes` is never less than Python's own.
    """
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    if cpu_limit:
        resource.prlimit(child.pid, resource.RLIMIT_CPU, (cpu_limit, cpu_limit))
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    return Run(child.returncode, time.perf_counter() - start, usage.ru_utime + usage.ru_stime,
               usage.ru_maxrss * 1024 / 1e6)


def peak_megabytes(command):
    """The peak memory of `command` alone, for which it needs a parent as small as GNU time."""
    timed = subprocess.run(["time", "--format=%M", *command], stdout=subprocess.DEVNULL,
                           stderr=subprocess.PIPE, check=True)
    return int(timed.stderr.split()[-1]) * 1024 / 1e6
