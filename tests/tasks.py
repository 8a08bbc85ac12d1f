"""Ways for the solver's process to go wrong."""

import os
import signal
from time import sleep


def hang(report, *news):
    for each in news:
        report(each)
    sleep(60)


def die(report):
    os.kill(os.getpid(), signal.SIGKILL)


def fail(report):
    return 1 / 0


def answer(report, progress):
    return progress
