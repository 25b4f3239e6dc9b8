"""Forks while a poll of the feed hangs in the parent, and prints what the worker says of a token."""

import os
import sys
import threading
import time

import httpx
from mellon import AuthError, Verifier

verifier, parent, get, hanging = Verifier(), os.getpid(), httpx.get, threading.Event()


def hang_in_parent(url, **options):
    if os.getpid() == parent and "revocations" in str(url):
        hanging.set()
        time.sleep(60)
    return get(url, **options)


httpx.get = hang_in_parent
threading.Thread(target=verifier.verify, args=[sys.argv[1]], daemon=True).start()
hanging.wait()
if os.fork() == 0:
    try:
        print(verifier.verify(sys.argv[1]).sub)
    except AuthError as error:
        print(error)
else:
    os.wait()
