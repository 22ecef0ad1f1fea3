"""CMake names a library that is too old, where the compiler would give pages of errors."""
import subprocess

import harness


def test_an_old_onetbb_is_refused_by_name(tmp_path):
    harness.write_files(tmp_path, {"TBBConfig.cmake": "", "TBBConfigVersion.cmake": "set(PACKAGE_VERSION 2021.5.0)"})
    done = subprocess.run(["cmake", "-S", harness.ROOT, "-B", tmp_path / "build", f"-DTBB_DIR={tmp_path}"],
                          capture_output=True, text=True)
    assert done.returncode != 0 and "needs oneTBB 2021.6 or later, and found 2021.5.0" in done.stderr
