"""These tests import the package from the build that the program under test is in."""
import os
import sys

import manual

sys.path.insert(0, str(manual.BUILD / "python"))
os.environ["PYTHONPATH"] = sys.path[0]
