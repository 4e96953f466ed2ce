"""Threads, signals and forks. A search that is given an hour has to be ended by the test."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import ringroute

GOALS = [(1 + 7 * i % 8, 1 + 5 * i % 9) for i in range(30)]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")


def test_other_threads_run_and_plan_during_a_search(room: ringroute.Site) -> None:
    monitor = ringroute.Monitor()
    with ThreadPoolExecutor() as pool:
        endless = pool.submit(room.plan, GOALS, preset="best", time_limit=3600, monitor=monitor)
        try:
            while monitor.progress == 0 and not endless.done():
                time.sleep(0.01)
            routes = list(pool.map(lambda threads: room.plan(GOALS, threads=threads).route, [1, 2, 3]))
            assert not endless.done()
        finally:
            monitor.interrupt()
    assert routes[0] == routes[1] == routes[2]
    assert len(endless.result().visits) == len(GOALS)


@posix_only
def test_ctrl_c_stops_a_search() -> None:
    script = f"""
import os, signal, threading, time, ringroute
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
monitor = ringroute.Monitor()
try:
    ringroute.plan({GOALS}, time_limit=3600, monitor=monitor)
except KeyboardInterrupt:
    # Only a monitor that was interrupted ends this one.
    print(len(ringroute.plan({GOALS}, time_limit=3600, monitor=monitor).visits))
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=True)
    assert int(ended.stdout) == len(GOALS)


@posix_only
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_can_use_a_site(room: ringroute.Site) -> None:
    length = room.plan(GOALS, trials=2).length
    child = os.fork()
    if child == 0:
        is_same = False
        try:
            signal.alarm(120)
            is_same = room.plan(GOALS, trials=2).length == length
        finally:
            os._exit(0 if is_same else 1)
    assert os.waitpid(child, 0)[1] == 0
